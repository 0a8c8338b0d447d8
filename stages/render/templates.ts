/** Runs templates: the lookup, overrides and blocks. */
import type { HelperDelegate, HelperOptions, RuntimeOptions } from "handlebars";
import Handlebars from "handlebars/dist/cjs/handlebars.runtime.js";
import type { Context } from "../../records/context.ts";
import { Failure, reasonOf } from "../../records/diagnostics.ts";
import type { RenderOptions } from "../../records/settings.ts";
import { compileTemplate, loadTemplates, type Template } from "./template-files.ts";

export type Runtime = typeof Handlebars;

/** What a plugin, or the Sphinx extension, adds to templates. */
export interface Extensions {
  helpers?: Record<string, HelperDelegate>;
  /** Handlebars source, by the name that `{{> name}}` uses. */
  partials?: Record<string, string>;
  /** Values in the context of every template. */
  globals?: Record<string, unknown>;
  /** Templates in another language, by names such as `python/class`. They come before all others. */
  templates?: Map<string, (context: object, runtime?: RuntimeOptions) => string>;
  /** The pages are for a disk that tells case apart, so `Session` and `session` both keep their names. */
  exactNames?: boolean;
}

/** One object to render: the names of the templates that could, in order, and their context. */
export interface Job {
  names: string[];
  context: object;
  /** How an error names the object. */
  subject: string;
}

/** The rendering of one object. Overrides of blocks do not reach its children, which have frames of their own. */
interface Frame {
  job: Job;
  /** What `{{> builtin}}` renders at this point. */
  next: (context: object, options: RuntimeOptions) => string;
  overrides?: Map<string, HelperOptions["fn"]>;
}

export interface Helpers {
  values: Record<string, HelperDelegate>;
  /** Their results are not escaped. */
  markup: Record<string, HelperDelegate>;
  /** The job for `{{> render}}`, from the object that it is given. */
  jobOf(object: unknown): Job;
}

export async function loadEngine(
  options: RenderOptions,
  helpers: Helpers,
  extensions: Extensions,
  context: Context,
): Promise<(job: Job) => string> {
  const templates = await loadTemplates(Handlebars, options, context);
  const prepend = (name: string, template: Template) =>
    templates.set(name, [template, ...(templates.get(name) ?? [])]);
  for (const [name, source] of Object.entries(extensions.partials ?? {})) {
    prepend(name, await compileTemplate(source, `the partial ${name}`, options.format));
  }
  for (const [name, run] of extensions.templates ?? []) prepend(name, { path: name, run });

  let frame: Frame;

  /** Runs `work` with `{{> builtin}}` standing for `next`. */
  function withNext(next: Frame["next"], work: () => string): string {
    const outer = frame.next;
    frame.next = next;
    const text = work();
    frame.next = outer;
    return text;
  }

  function runChain([template, ...rest]: Template[], scope: object, runtime: RuntimeOptions): string {
    if (!template) throw new Error("there is no built-in template below this one");
    try {
      return withNext(
        (_, inner) => runChain(rest, scope, inner),
        () => template.run(scope, runtime),
      );
    } catch (error) {
      if (error instanceof Failure) throw error;
      const line = (error as { lineNumber?: number } | undefined)?.lineNumber;
      const message = `the template failed on ${frame.job.subject} (${reasonOf(error)}); mend it, or the helper that it calls`;
      throw new Failure("bad-template", message, { path: template.path, line });
    }
  }

  function runJob(job: Job, runtime: RuntimeOptions): string {
    const outer = frame;
    frame = { job, next: () => "" };
    try {
      const chain = job.names.flatMap((name) => templates.get(name) ?? []);
      return `${runChain(chain, job.context, runtime).trimEnd()}\n`;
    } finally {
      frame = outer;
    }
  }

  const partials: Record<string, Handlebars.TemplateDelegate> = {
    render: (object, runtime = {}) => runJob(helpers.jobOf(object), runtime),
    builtin: (scope, runtime = {}) => frame.next(scope, runtime),
  };
  for (const [name, chain] of templates)
    partials[name] = (scope, runtime = {}) => runChain(chain, scope, runtime);

  const blocks: Record<string, HelperDelegate> = {
    override(name: string, { fn }: HelperOptions) {
      frame.overrides ??= new Map();
      if (!frame.overrides.has(name)) frame.overrides.set(name, fn);
      return "";
    },
    block(this: object, name: string, { fn }: HelperOptions) {
      const override = frame.overrides?.get(name);
      return override
        ? withNext(
            () => fn(this),
            () => override(this),
          )
        : fn(this);
    },
  };
  const markup = options.format === "html" ? unescaped(helpers.markup) : helpers.markup;
  const runtime: RuntimeOptions = {
    helpers: { ...helpers.values, ...markup, ...blocks, ...extensions.helpers },
    partials,
    // The derived fields of an object are getters on its prototype.
    allowProtoPropertiesByDefault: true,
    allowProtoMethodsByDefault: false,
  };
  return (job) => runJob(job, runtime);
}

function unescaped(helpers: Record<string, HelperDelegate>): Record<string, HelperDelegate> {
  const wrap = (helper: HelperDelegate) =>
    function (this: unknown, ...args: Parameters<HelperDelegate>) {
      const markup: unknown = helper.apply(this, args);
      return typeof markup === "string" && markup ? new Handlebars.SafeString(markup) : markup;
    };
  return Object.fromEntries(Object.entries(helpers).map(([name, helper]) => [name, wrap(helper)]));
}

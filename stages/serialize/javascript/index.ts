/** Runs `jsdoc -X` over JavaScript source. */
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Context } from "../../../records/context.ts";
import { Failure } from "../../../records/diagnostics.ts";
import type { ToolDump } from "../../../records/generated/dump.ts";
import type { Doclet } from "../../../records/generated/jsdoc.ts";
import type { SerializeOptions } from "../../../records/settings.ts";
import { findSources, moduleName, pathBelow, type Sources } from "../ecmascript/sources.ts";
import { runTool, type Tool } from "../tool.ts";
import { completed, prepare, revealTypes } from "./prepare.ts";

/** The folder for the prepared copies. All of a path up to it is noise. */
const COPIES = "autoapi-sources";

/** Longer lines hold no declaration that a person wrote. */
const LONGEST_LINE = 300;

export async function* read(
  source: SerializeOptions & { dirs: string[] },
  context: Context,
): AsyncIterable<ToolDump> {
  const sources = await findSources(source, ["*.js", "*.mjs", "*.cjs", "*.jsx"], context);
  const texts = readTexts(sources, context);
  if (texts.size === 0) return;
  const lines = new Map([...texts].map(([path, text]) => [path, text.split("\n")]));
  const show = (path: string) => context.files.show(join(sources.base, path));

  let isWhole = false;
  try {
    for await (const record of runTool(jsdoc(sources, texts, source), source, context)) {
      const doclet = record.data as Doclet;
      // jsdoc lists the package after everything that it has read.
      isWhole ||= doclet.kind === "package";
      if (doclet.kind === "package") continue;
      const { path, filename = "", lineno = 0, code } = doclet.meta ?? {};
      const file = belowCopies(`${path}/${filename}`);
      // The `source.include` of a configuration in tool_args brings in the originals too.
      if (path && file === undefined) continue;
      const placed = { ...doclet, meta: doclet.meta && { filename: file ?? filename, lineno, code } };
      const line = lines.get(file ?? "")?.[lineno - 1]?.slice(0, LONGEST_LINE) ?? "";
      yield { ...record, data: completed(withTypesRevealed(placed), line) };
    }
  } catch (error) {
    if (!(error instanceof Failure && error.code === "tool-failed")) throw error;
    // jsdoc fails over one file or tag, but has printed the rest.
    const complaints = isWhole ? complaintsIn(error.message) : [];
    if (complaints.length === 0) throw error;
    for (const { file, line, text } of complaints) {
      context.warn("jsdoc-error", `jsdoc skipped this: ${text}; mend it, or ignore the file`, {
        path: file && show(file),
        line,
      });
    }
  }
}

function readTexts({ base, files }: Sources, context: Context): Map<string, string> {
  const texts = new Map<string, string>();
  for (const file of files) {
    try {
      texts.set(pathBelow(base, file), context.files.text(file));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      context.warn(error.code, error.message, error.place);
    }
  }
  return texts;
}

function jsdoc(sources: Sources, texts: Map<string, string>, { tool_args = [] }: SerializeOptions): Tool {
  return {
    name: "jsdoc",
    install: "install it with `npm install --save-dev jsdoc`",
    cwd: ".",
    inputs: sources.files,
    args(scratch) {
      for (const [path, text] of texts) {
        const copy = join(scratch, COPIES, path);
        mkdirSync(dirname(copy), { recursive: true });
        writeFileSync(copy, prepare(text, moduleName(join(sources.base, path), sources)));
      }
      const settings = join(scratch, "jsdoc.json");
      writeFileSync(
        settings,
        JSON.stringify({ sourceType: "unambiguous", recurseDepth: 1000, source: { includePattern: "." } }),
      );
      const hasOwnSettings = tool_args.some((argument) => /^(?:-c|--configure)(?:=|$)/.test(argument));
      return ["-X", "-r", ...(hasOwnSettings ? [] : ["-c", settings]), join(scratch, COPIES)];
    },
  };
}

function belowCopies(path: string): string | undefined {
  const slashed = path.replaceAll("\\", "/");
  const start = slashed.indexOf(`/${COPIES}/`);
  return start < 0 ? undefined : slashed.slice(start + COPIES.length + 2);
}

function withTypesRevealed(doclet: Doclet): Doclet {
  // An enum holds the doclets of its members, with paths of their own.
  const restore = (key: string, value: unknown) =>
    typeof value !== "string" ? value : key === "path" ? undefined : revealTypes(value);
  return JSON.parse(JSON.stringify(doclet, restore)) as Doclet;
}

/** The errors that jsdoc printed, each once. */
function complaintsIn(output: string): { file?: string; line?: number; text: string }[] {
  return [...new Set(output.match(/^ERROR: .*/gm))].map((complaint) => {
    const [, path = "", text] =
      /^ERROR: Unable to parse (.*?\.\w+): (.*)/.exec(complaint.includes("a tag's type") ? "" : complaint) ??
      /source file (.*?) in line \d+ with (tag .*?)(?:: Expected .*)?$/.exec(complaint) ??
      [];
    const line = /in line (\d+)|\((\d+):\d+\)$/.exec(complaint)?.slice(1).find(Boolean);
    return {
      file: belowCopies(path),
      line: line ? Number(line) : undefined,
      text: text ?? complaint.slice("ERROR: ".length),
    };
  });
}

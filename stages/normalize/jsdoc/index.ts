/** Turns the doclets that `jsdoc -X` prints into api records: one for each module or namespace, and one for globals. */
import type { Context } from "../../../records/context.ts";
import type { Entry } from "../../../records/entry.ts";
import type { ApiRecord } from "../../../records/generated/api.ts";
import type { Doclet } from "../../../records/generated/jsdoc.ts";
import { present } from "../ecmascript/fields.ts";
import { describe } from "./describe.ts";
import { Mentions } from "./mentions.ts";
import { Outline } from "./outline.ts";
import { Tree } from "./tree.ts";

export async function* normalize(
  entries: AsyncIterable<Entry<Doclet>>,
  context: Context,
): AsyncIterable<ApiRecord> {
  // A doclet can add to any symbol, so nothing can be written before the last one is read.
  const mentions = new Mentions();
  let path: string | undefined;
  for await (const { value, place } of entries) {
    mentions.add(value);
    path ??= place.path;
  }
  const outline = new Outline(
    new Tree(mentions.finish(), (message) => context.warn("bad-entry", message, { path })),
  );
  if (outline.modules.length === 0) {
    context.warn("nothing-documented", "jsdoc found nothing to document; write /** */ comments", { path });
  }
  for (const { node, page_path } of outline.modules) {
    const object = describe(node, outline);
    yield present({
      schema: "api",
      version: 1,
      language: "javascript",
      markup: "markdown",
      page_path,
      ...object,
    });
  }
}

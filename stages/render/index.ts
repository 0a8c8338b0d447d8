/** The render stage: mapper objects in, pages out. */
import type { Context } from "../../records/context.ts";
import { Failure } from "../../records/diagnostics.ts";
import type { ObjectsRecord } from "../../records/generated/objects.ts";
import type { Page } from "../../records/page.ts";
import type { RenderOptions } from "../../records/settings.ts";
import type { Records } from "../../records/stream.ts";
import { createRenderer } from "./renderer.ts";
import type { Extensions } from "./templates.ts";

export async function* render(
  input: Records<ObjectsRecord>,
  options: RenderOptions,
  context: Context,
  extensions: Extensions = {},
): AsyncGenerator<Page> {
  const records: ObjectsRecord[] = [];
  for await (const record of input) records.push(record);
  if (records.length === 0) {
    throw new Failure(
      "empty-stream",
      "no module or package reached render; check the sources and any filters",
    );
  }
  const renderer = await createRenderer(records, options, context, extensions);
  if (renderer.site.roots.length === 0) {
    context.warn(
      "nothing-rendered",
      "every object is hidden; check `options`, `include`, `exclude` and any filters",
    );
  }
  yield* renderer.pages();
}

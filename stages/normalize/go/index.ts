/** Turns the packages that serialize read from Go source into api records. */
import type { Context } from "../../../records/context.ts";
import type { Entry } from "../../../records/entry.ts";
import type { ApiRecord } from "../../../records/generated/api.ts";
import type { GoDump } from "../../../records/generated/go.ts";
import { packageRecord } from "./package.ts";

export async function* normalize(
  entries: AsyncIterable<Entry<GoDump>>,
  _context: Context,
): AsyncIterable<ApiRecord> {
  for await (const { value } of entries) yield packageRecord(value);
}

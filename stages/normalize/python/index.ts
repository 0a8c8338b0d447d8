/** Turns the outline of a Python file into an api record: a flat list of bindings, each with its conditions. */
import type { Context } from "../../../records/context.ts";
import type { Entry } from "../../../records/entry.ts";
import type { ApiRecord } from "../../../records/generated/api.ts";
import type { PythonDump } from "../../../records/generated/python.ts";
import { addChildren } from "./scope.ts";

export async function* normalize(
  entries: AsyncIterable<Entry<PythonDump>>,
  _context: Context,
): AsyncIterable<ApiRecord> {
  for await (const { value } of entries) yield normalizeModule(value);
}

export function normalizeModule(dump: PythonDump): ApiRecord {
  const record: ApiRecord = {
    schema: "api",
    version: 1,
    language: "python",
    type: dump.is_package ? "package" : "module",
    name: dump.name,
    markup: "rst",
    source: { path: dump.path },
  };
  if (dump.is_stub) record.is_stub = true;
  addChildren(record, dump, dump);
  const imports = importedModules(record);
  if (imports.length > 0) record.imports = imports;
  return record;
}

/** The absolute names of the modules that the top level imports, in order and once each. */
function importedModules({ children = [] }: ApiRecord): string[] {
  const modules = new Set<string>();
  for (const { target, loads } of children)
    if (target && !target.startsWith(".")) modules.add(loads ?? target);
  return [...modules];
}

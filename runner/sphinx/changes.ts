/** Brings mapper objects into line with Sphinx's events and settings. The records that it is given stay as they are. */
import type { Signature } from "../../records/generated/declaration.ts";
import type { MapperObject, ObjectsRecord } from "../../records/generated/objects.ts";
import type { Change, Render } from "./protocol.ts";

export function applyChanges(
  records: ObjectsRecord[],
  { changes, typehints }: Render,
  isVerbatim: boolean,
): ObjectsRecord[] {
  const byRecord = records.map(() => new Map<string, Change>());
  for (const [[record, id], change] of changes) byRecord[record]?.set(id, change);

  function revise<T extends MapperObject>(before: T, changed: Map<string, Change> | undefined): T {
    const { children: order, ...fields } = changed?.get(before.id) ?? {};
    const byId = order && new Map(before.children.map((child) => [child.id, child]));
    const members = order ? order.flatMap((id) => byId?.get(id) ?? []) : before.children;
    const object = { ...before, ...fields, children: members.map((child) => revise(child, changed)) };
    if (object.language !== "python") return object;
    if (isVerbatim) markTargets(object);
    if (typehints === "none") object.overloads &&= object.overloads.map(untyped);
    return typehints === "none" || typehints === "description" ? untyped(object) : object;
  }
  return records.map((record, index) => revise(record, byRecord[index]));
}

const TARGET =
  /^[ \t]*\.\. +(?:py:)?(?:attribute|data|property|method|function):: +(\w+)(.*\n\s+:no-?index:)?/gm;

/** A docstring is the link target of a member only if it now holds a directive, as napoleon writes for `Attributes:`. */
function markTargets({ docstring, children }: MapperObject): void {
  if (children.length === 0) return;
  const targets = new Set([...docstring.matchAll(TARGET)].flatMap(([, name, off]) => (off ? [] : [name])));
  for (const child of children) child.no_index = targets.has(child.name);
}

function untyped<T extends Signature>(signature: T): T {
  const parameters = signature.parameters?.map(({ annotation, ...parameter }) => parameter);
  return { ...signature, parameters, return_annotation: undefined };
}

/** `reexports: move`: of the names under which an object is shown, only the shortest public one stays. */
import type { MapperObject, ObjectsRecord } from "../../records/generated/objects.ts";
import { compareText } from "../../records/order.ts";
import { append } from "./groups.ts";
import { pagePath } from "./parents.ts";

interface Showing {
  object: MapperObject;
  /** The lowest wins, compared item by item. */
  cost: number[];
}

export function moveReexports(modules: ObjectsRecord[]): void {
  const byId = new Map(modules.map((module) => [module.id, module]));
  const showings = new Map<string, Showing[]>();

  function collect(parent: MapperObject, depth: number, isPrivate: boolean, all?: Set<string>): void {
    for (const object of parent.children) {
      if (!object.display || object.inherited) continue;
      const hasPrivateName = isPrivate || object.is_private_member === true;
      const definition = object.original ?? object.id;
      const isRenamed = !definition.endsWith(object.name);
      const cost = [
        hasPrivateName,
        depth,
        !all?.has(object.name),
        isRenamed,
        object.imported,
        object.id.length,
      ];
      // Another name for a module is a signpost to it, and no copy.
      if (!(object.imported && byId.has(definition))) {
        append(showings, definition, { object, cost: cost.map((item) => Number(item ?? 0)) });
      }
      if (object.type === "namespace" && !object.imported) collect(object, depth + 1, hasPrivateName);
    }
  }

  for (const module of modules) {
    let outer: ObjectsRecord | undefined = module;
    while (outer && !outer.is_private_member) outer = byId.get(outer.parent ?? "\0");
    if (module.display) collect(module, pagePath(module).length, outer !== undefined, new Set(module.all));
  }
  for (const group of showings.values()) {
    for (const { object } of group.sort(compareShowings).slice(1)) object.display = false;
  }
}

function compareShowings(a: Showing, b: Showing): number {
  const difference = a.cost.map((item, index) => item - (b.cost[index] ?? 0)).find((item) => item !== 0);
  return difference ?? compareText(a.object.id, b.object.id);
}

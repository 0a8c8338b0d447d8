/** The members that a type has from its ancestors and does not show itself. */
import { ancestry } from "../ancestry.ts";
import type { Links } from "../links.ts";
import type { Node } from "../site.ts";

export interface Inheritance {
  base: Node;
  members: Node[];
}

const MOST_BASES = 30;

export function inheritedMembers(node: Node, links: Links): Inheritance[] {
  if (!node.object.bases?.length) return [];
  const seen = new Set(
    node.object.children.filter((child) => child.display || !child.inherited).map(({ name }) => name),
  );
  return ancestorsOf(node, links).flatMap((base) => {
    const members = base.children.filter(
      ({ object }) => !seen.has(object.name) && !object.inherited && isInheritable(object),
    );
    for (const { name, inherited } of base.object.children) if (!inherited) seen.add(name);
    return members.length > 0 ? [{ base, members }] : [];
  });
}

/** Go lists a type's constructors and constants under it, and embedding passes on neither. */
function isInheritable({ type, language }: Node["object"]): boolean {
  return language === "go" ? type === "method" || type === "field" : type !== "constructor";
}

function ancestorsOf(node: Node, links: Links): Node[] {
  const { mro } = node.object;
  if (mro) return mro.slice(0, MOST_BASES).flatMap((id) => links.byId(id, node) ?? []);
  const queue = [ancestry(node, links)];
  // A type's `bases` come before what it implements, and only they bring members.
  for (const { target, bases } of queue)
    queue.push(...bases.slice(0, target.node?.object.bases?.length ?? 0));
  return [...new Set(queue.flatMap(({ target }) => target.node ?? []))].slice(1, MOST_BASES);
}

/** What a module exports: its `__all__`, and the names that a star import takes from it. */
import { bindingAt } from "./bindings.ts";
import { runs } from "./conditions.ts";
import { evaluate, truthOf } from "./constants.ts";
import { type Expression, parseExpression } from "./expression.ts";
import { memoized } from "./memo.ts";
import { finalBinding, follow, meaningOf, resolve } from "./resolver.ts";
import {
  type Binding,
  endOf,
  isBinding,
  lastPart,
  type Module,
  type Point,
  parentId,
  type Scope,
  type Target,
} from "./scope.ts";

export interface NameList {
  names: Set<string>;
  /** False when a part of it is computed, so that it may hold more. */
  isComplete: boolean;
}

const unknown: NameList = { names: new Set(), isComplete: false };
const empty: NameList = { names: new Set(), isComplete: true };
const conversions = new Set(["list", "tuple", "sorted", "set", "frozenset"]);

export const allOf = memoized((module: Module): NameList | undefined => {
  const lists = module.scopes
    .filter((scope) => scope.byName.has("__all__"))
    .map((scope) => listAt(endOf(scope), "__all__"));
  return lists.find((list) => list?.isComplete) ?? lists[0];
});

/** The strings in a list variable, with the changes that were made to it before this point. */
function listAt(point: Point, name: string): NameList | undefined {
  const binding = bindingAt(point, name);
  if (!binding) return undefined;
  const initial = initialList(binding) ?? unknown;
  const changes = point.scope.remarks.get(name);
  if (!changes) return initial;
  const list = { names: new Set(initial.names), isComplete: initial.isComplete };
  for (const change of changes) {
    const certainty = change.index > binding.index && change.index < point.index && runs(change, "runtime");
    if (certainty === false) continue;
    const { names, isComplete } = initialList(change) ?? unknown;
    if (change.node.operator === "+=") {
      for (const added of names) list.names.add(added);
      list.isComplete &&= isComplete;
    } else if (certainty) for (const removed of names) list.names.delete(removed);
  }
  return list;
}

const initialList = memoized((binding: Binding): NameList => {
  if (binding.kind !== "import") return listOf(parseExpression(binding.node.value ?? "..."), binding);
  const { target = "", member = "" } = binding.node;
  const module = binding.scope.module.program.modules.get(target);
  return module ? listIn(module, member) : listBehind(follow(binding));
});

function listIn(module: Module, name: string): NameList {
  const scope = finalBinding(module, name)?.scope;
  return (name === "__all__" ? allOf(module) : scope && listAt(endOf(scope), name)) ?? unknown;
}

/** Another project's names could not be documented, so its list is as good as empty. */
function listBehind(target: Target | undefined): NameList {
  if (isBinding(target)) return listAt(endOf(target.scope), target.name) ?? unknown;
  return target?.kind === "external" ? empty : unknown;
}

function listOf(expression: Expression, at: Point): NameList {
  switch (expression.kind) {
    case "list":
    case "tuple":
    case "set":
      return sum(expression.items.map((item) => itemOf(item, at)));
    case "chain":
      if (!expression.operators.every((operator) => operator === "+" || operator === "|")) return unknown;
      return sum(expression.items.map((item) => listOf(item, at)));
    case "conditional": {
      const holds = truthOf(evaluate(expression.test, at));
      const branches = [holds !== false && expression.whenTrue, holds !== true && expression.whenFalse];
      return sum(branches.map((branch) => (branch ? listOf(branch, at) : empty)));
    }
    case "subscript":
      return expression.items[0]?.text === ":" ? listOf(expression.of, at) : unknown;
    case "call": {
      const { callee, items } = expression;
      if (callee.kind !== "name") return unknown;
      if (callee.name.endsWith(".copy")) return listNamed(parentId(callee.name), at);
      return conversions.has(meaningOf(at, callee.name))
        ? sum(items.map((item) => listOf(item, at)))
        : unknown;
    }
    case "name":
      return listNamed(expression.name, at);
    default:
      return unknown;
  }
}

function listNamed(name: string, at: Point): NameList {
  if (!name.includes(".")) return listAt(at, name) ?? unknown;
  const owner = resolve(at, parentId(name));
  if (owner?.kind === "module") return listIn(owner, lastPart(name));
  // A function can have taken the name of the submodule that defines it.
  if (isBinding(owner) && name.endsWith(".__all__")) return listIn(owner.scope.module, "__all__");
  return listBehind(resolve(at, name));
}

function itemOf(item: Expression, at: Point): NameList {
  if (item.kind === "unary" && item.operator === "*") return listOf(item.of, at);
  const named =
    item.kind === "name" && item.name.endsWith(".__name__") ? resolve(at, parentId(item.name)) : undefined;
  const name = named ? lastPart(named.id) : evaluate(item, at);
  return typeof name === "string" ? { names: new Set([name]), isComplete: true } : unknown;
}

function sum(lists: NameList[]): NameList {
  return {
    names: new Set(lists.flatMap((list) => [...list.names])),
    isComplete: lists.every((list) => list.isComplete),
  };
}

/** The module of a star import. One from `search_paths` is read only for another such. */
function sourceOf(star: Binding): Module | undefined {
  const { program, isForeign } = star.scope.module;
  const { target = "" } = star.node;
  return program.modules.get(target) ?? (isForeign ? program.read(target) : undefined);
}

/** Whether `from module import *` binds the name. */
export function isStarred(star: Binding, name: string): boolean {
  const module = name === "__all__" ? undefined : sourceOf(star);
  if (!module) return false;
  const all = allOf(module);
  if (all?.names.has(name)) return true;
  return !all?.isComplete && !name.startsWith("_") && finalBinding(module, name) !== undefined;
}

/** A module that could not be read, and from which a star import may have brought any name. */
export const openStar = memoized((module: Module): string | undefined => {
  for (const star of module.scopes.flatMap((scope) => scope.stars).reverse()) {
    if (runs(star, "runtime") === false) continue;
    const source = sourceOf(star);
    const origin = source ? openStar(source) : star.node.target;
    if (origin !== undefined) return origin;
  }
  return undefined;
});

/** Every name that a scope may bind, in source order, with its stars spelled out. */
export function candidateNames(start: Scope): Set<string> {
  const names = new Set<string>();
  const seen = new Set([start.module]);
  const pending = start.statements.toReversed();
  for (let binding = pending.pop(); binding; binding = pending.pop()) {
    if (binding.node.member !== "*") names.add(binding.name);
    const module = binding.node.member === "*" ? sourceOf(binding) : undefined;
    if (!module || seen.has(module)) continue;
    seen.add(module);
    const all = allOf(module);
    for (const name of all?.names ?? []) names.add(name);
    if (all?.isComplete) continue;
    for (const inner of module.scopes.flatMap((scope) => scope.statements).reverse()) pending.push(inner);
  }
  return names;
}

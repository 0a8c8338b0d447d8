import assert from "node:assert/strict";
import { test } from "node:test";
import { children, first, record, rows } from "./reading.ts";

/** Each binding as its name and its conditions. */
function conditions(source: string): string[] {
  return children(source).map(({ name, conditions = [] }) =>
    [name, ...conditions.map(({ branch, test = "", line }) => `${branch}(${test})@${line}`)].join(" "),
  );
}

test("imports bind the names that Python binds", () => {
  const source = "import a.b, a.b as c, d\nfrom ..m import (x as y,)\nfrom . import *\nfrom ...up import z";
  assert.deepEqual(rows(children(source), "name", "target", "member", "loads"), [
    ["a", "a", undefined, "a.b"],
    ["c", "a.b", undefined, undefined],
    ["d", "d", undefined, undefined],
    ["y", "pkg.m", "x", undefined],
    ["*", "pkg.sub", "*", undefined],
    ["z", "...up", "z", undefined],
  ]);
});

test("a module lists what it imports, in order and once each", () => {
  const source = "import a.b, c as d\nfrom .m import x, y\nif p: import c, e\nfrom ...up import z";
  assert.deepEqual(record(source).imports, ["a.b", "c", "pkg.sub.m", "e"]);
});

test("each target gets its share of a display, and none of anything else", () => {
  const source =
    "a = b = 1; c, (d, e) = 2, [3, 4]\nf, g = *x, 5\nh, *i = (j := k)\nl.m = n[0] = 6\ndel a, (b, l.m)";
  assert.deepEqual(
    rows(children(source), "type", "name", "value").map((row) => row.join(" ").trim()),
    [
      ...["data a 1", "data b 1", "data c 2", "data d 3", "data e 4", "data f", "data g", "data h", "data i"],
      ...["deletion a", "deletion b"],
    ],
  );
});

test("a comprehension is neither a display nor a target", () => {
  const source = "a, = [b for b, c in d]\n[e for e, f in g] = 1";
  assert.deepEqual(rows(children(source), "name", "value"), [["a", undefined]]);
});

test("changes to a list become operators", () => {
  const source =
    "X += a\nX.extend(b)\nX.append('c')\nX.remove('d')\nX.extend(e for e, f in g)\nX.sort()\nm.X += h";
  assert.deepEqual(rows(children(source), "operator", "value"), [
    ["+=", "a"],
    ["+=", "b"],
    ["+=", "['c']"],
    ["-=", "['d']"],
    ["+=", "(e for e, f in g)"],
  ]);
});

test("soft keywords are also names", () => {
  const found = children("type A[T = int] = list[T]\ntype = 1\nmatch: int = 2\nmatch(a)\ncase, _ = 3, 4");
  assert.deepEqual(rows(found, "name").flat(), ["A", "type", "match", "case", "_"]);
  assert.deepEqual(rows(found, "value", "is_type_alias", "type_params")[0], [
    "list[T]",
    true,
    [{ name: "T", default: "int" }],
  ]);
});

test("an elif is an if within an else", () => {
  assert.deepEqual(conditions("if p: a = 1\nelif q:\n  if r: b = 1\nelse: c = 1\nd = 1"), [
    "a if(p)@1",
    "b else(p)@1 if(q)@2 if(r)@3",
    "c else(p)@1 else(q)@2",
    "d",
  ]);
});

test("a try's else shares its body's condition, and finally has none", () => {
  const source =
    "try: a = 1\nexcept A, B: b = 1\nexcept (C) as e: c = 1\nexcept: d = 1\nelse: e = 1\nfinally: f = 1";
  assert.deepEqual(conditions(source), [
    "a try()@1",
    "b except(A, B)@1",
    "c except((C))@1",
    "d except()@1",
    "e try()@1",
    "f",
  ]);
});

test("loops and cases may not run, and a with always does", () => {
  const source = "for a in x: b = 1\nwhile x: c = 1\nwith (x as d, y): e = 1\nmatch x:\n  case {1: _}: f = 1";
  assert.deepEqual(conditions(source), [
    "a maybe()@1",
    "b maybe()@1",
    "c maybe()@2",
    "d",
    "e",
    "f maybe()@4",
  ]);
});

test("the members of a class carry only the conditions within it", () => {
  const found = first("if p:\n  class A:\n    x = 1\n    if q: y = 1");
  assert.deepEqual(rows(found.children, "conditions").flat(), [
    undefined,
    [{ branch: "if", test: "q", line: 4 }],
  ]);
});

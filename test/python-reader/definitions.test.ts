import assert from "node:assert/strict";
import { test } from "node:test";
import { children, first, rows } from "./reading.ts";

test("every kind of parameter is read, with its annotation and default", () => {
  const found = first("async def f(a, /, b: int = 1, *c: *Ts, d=lambda x, y=2: x, **e) -> 'R': ...");
  assert.deepEqual(found.parameters, [
    { name: "a", kind: "positional_only" },
    { name: "b", annotation: "int", default: "1" },
    { name: "c", annotation: "*Ts", kind: "variadic" },
    { name: "d", default: "lambda x, y=2: x", kind: "keyword_only" },
    { name: "e", kind: "keyword_variadic" },
  ]);
  assert.deepEqual([found.return_annotation, found.properties], ["'R'", ["async"]]);
});

test("a class has its bases, keywords and type parameters", () => {
  const found = first(
    "class A[T: (int, str) = int, *Ts = *tuple[int], **P](B[T], metaclass = M, **more): pass",
  );
  assert.deepEqual([found.bases, found.keywords], [["B[T]"], ["metaclass=M", "**more"]]);
  assert.deepEqual(found.type_params, [
    { name: "T", bound: "(int, str)", default: "int" },
    { name: "*Ts", default: "*tuple[int]" },
    { name: "**P" },
  ]);
});

test("a decorator has arguments only if it is called", () => {
  assert.deepEqual(
    first("@a.b\n@c()\n@d(1, k = 2)\n@e(x for x, y in z)\n@f or g()\ndef h(): ...").decorators,
    [
      { name: "a.b" },
      { name: "c", arguments: [] },
      { name: "d", arguments: ["1", "k=2"] },
      { name: "e", arguments: ["x for x, y in z"] },
      { name: "f or g()" },
    ],
  );
});

test("a definition runs from its keyword to its last statement", () => {
  const { source } = first("@a\ndef f():\n    return (\n1)\n    # after\n\nx = 1");
  assert.deepEqual(source, { path: "pkg/sub/mod.py", line: 2, end_line: 4 });
});

test("nothing inside a function is a member", () => {
  const source =
    "def f():\n    x = '''\ndef g(): ...\n'''\n    class C: ...\n# class D:\n    y = 1\ndef h(): z = 1";
  assert.deepEqual(rows(children(source), "name", "children"), [
    ["f", undefined],
    ["h", undefined],
  ]);
});

test("type comments give annotations, and other comments do not", () => {
  const method = first("def f(self, a, *b):\n    # type: (int, *str) -> bool\n    pass");
  assert.deepEqual(
    method.parameters?.map(({ annotation }) => annotation),
    [undefined, "int", "str"],
  );
  assert.equal(method.return_annotation, "bool");
  const long = first(
    "def f(a,  # type: int\n      b=1  # type: str\n):\n    # type: (...) -> None\n    pass",
  );
  assert.deepEqual(
    long.parameters?.map(({ annotation }) => annotation),
    ["int", "str"],
  );
  const data =
    "a, b = f()  # type: int, List[str]  # noqa\nc = 1  # type: ignore[x]\nd = 1  # type: of thing\ne = 1  # type: (";
  assert.deepEqual(rows(children(data), "annotation").flat(), [
    "int",
    "List[str]",
    undefined,
    undefined,
    undefined,
  ]);
});

test("a constructor's attributes follow it, through any receiver, target and block", () => {
  const found = first(`
class A:
    def __init__(me, size: int, *rest: str):
        me.size = size
        me.rest = rest
        (me.a, *me.b), local = (1, 2, 3), 4
        me.c = me.d = None
        me.c.deep = me.e[0] = self.other = 1
        for me.f in rest:
            with open(size) as me.g:
                me.h: bool
        def later():
            me.nested = 1
    def method(me):
        me.late = 1
    def __post_init__(self): self.i = 0
`);
  assert.deepEqual(rows(found.children, "name", "value", "annotation", "is_instance_attribute"), [
    ["__init__", undefined, undefined, undefined],
    ["size", "size", "int", true],
    ["rest", "rest", undefined, true],
    ["a", "1", undefined, true],
    ["b", "[2, 3]", undefined, true],
    ["c", "None", undefined, true],
    ["d", "None", undefined, true],
    ["f", undefined, undefined, true],
    ["g", undefined, undefined, true],
    ["h", undefined, "bool", true],
    ["method", undefined, undefined, undefined],
    ["__post_init__", undefined, undefined, undefined],
    ["i", "0", undefined, true],
  ]);
});

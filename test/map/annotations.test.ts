/** Names in types become the ids of their definitions. */
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parseExpression } from "../../stages/map/python/expression.ts";
import { python } from "./support.ts";

for (const [written, expected] of [
  ["Box", "p._impl.Box"],
  ["'Box'", "p._impl.Box"],
  ["p.Box.Lid | None", "p._impl.Box.Lid | None"],
  ["dict[str, 'list[\"Later\"]']", "dict[str, list[p.use.Later]]"],
  ["t.Callable[[Box, 'Later'], np.ndarray]", "typing.Callable[[p._impl.Box, p.use.Later], numpy.ndarray]"],
  ["L['Box', Box.Lid]", "typing.Literal['Box', p._impl.Box.Lid]"],
  ["t.Annotated['Box', 'Box', check(Box=1)]", "typing.Annotated[p._impl.Box, 'Box', check(Box=1)]"],
  ["tuple[*Shapes, ...]", "tuple[*Shapes, ...]"],
  ["'not a type at all'", "'not a type at all'"],
  ["Gone", "decimal.Decimal"],
] as const) {
  test(`the annotation ${written}`, async () => {
    const { get } = await python({
      "p/__init__.py": "from ._impl import Box",
      "p/_impl.py": "class Box:\n  class Lid: ...",
      "p/use.py": `
        import p, typing as t, numpy as np
        from decimal import Decimal as Gone
        from typing import Literal as L
        from . import Box
        def f(x: ${written} = Box): ...
        class Later: ...
        del Gone`,
    });
    assert.deepEqual(get("p.use.f").parameters, [{ name: "x", annotation: expected, default: "Box" }]);
  });
}

test("a member with the name of a type does not capture it, but a nested class does", async () => {
  const { get, signature } = await python(`
    from datetime import date
    class Item: ...
    class Log:
        date: date = None
        class Item: ...
        def list(self, when: date) -> list[Item]: ...
    def set(x) -> set: ...`);
  assert.equal(get("m.Log.date").annotation, "datetime.date");
  assert.deepEqual(
    [signature("m.Log.list"), signature("m.set")],
    ["(when: datetime.date) -> list[m.Log.Item]", "(x) -> set"],
  );
});

test("type parameters shadow the module, and aliases and bounds are rewritten", async () => {
  const { get, signature } = await python(`
    from typing_extensions import TypeAlias
    class T: ...
    class Box[T]:
        def put[U: "Box"](self, a: T, b: U): ...
    type Boxes[T] = list[Box[T]]
    Maybe: TypeAlias = "Box | None"`);
  assert.deepEqual(
    [signature("m.Box.put"), get("m.Box.put").type_params],
    ["(a: T, b: U)", [{ name: "U", bound: "m.Box" }]],
  );
  assert.deepEqual(
    [get("m.Boxes").value, get("m.Maybe").value, get("m.Maybe").is_type_alias],
    ["list[m.Box[T]]", "m.Box | None", true],
  );
});

test("any run of tokens parses to something, and deep nesting is opaque", () => {
  const token = fc.constantFrom(
    ..."( ) [ ] { } , : . * = ' \" ''' \\ a 1 'x' not is in if else for lambda or |".split(" "),
  );
  fc.assert(
    fc.property(fc.array(token, { maxLength: 12 }), (tokens) => {
      const text = tokens.join(" ");
      const { start, text: part } = parseExpression(text);
      return text.startsWith(part, start);
    }),
    { seed: 1, numRuns: 5000 },
  );
  for (const opener of ["(", "a[", "not ", "-", "lambda: "]) {
    assert.equal(parseExpression(`${opener.repeat(50_000)}a`).kind, "opaque");
  }
});

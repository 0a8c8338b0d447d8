import assert from "node:assert/strict";
import { test } from "node:test";
import { children, first, record, rows } from "./reading.ts";

const docstring = (literal: string) => first(`def f():\n    ${literal}`).docstring;

test("escapes are decoded, except in a raw docstring", () => {
  assert.equal(docstring(String.raw`"\x41\101\u00e9\U0001F600\N{em dash}\N{NBSP}\'\d"`), "AAé😀—\u00a0'\\d");
  assert.equal(docstring(String.raw`R"\n\N{EM DASH}"`), String.raw`\n\N{EM DASH}`);
});

test("an escape that stands for no character stays as it is written", () => {
  assert.equal(
    docstring(String.raw`"\ud83d\ude00 \N{NO SUCH NAME}"`),
    String.raw`\ud83d\ude00 \N{NO SUCH NAME}`,
  );
});

test("adjacent and parenthesised literals are one docstring", () => {
  assert.equal(docstring(`(("a"  # one\n  r'\\b')); pass`), "a\\b");
});

test("bytes, f-strings and expressions are no docstrings", () => {
  for (const text of ['b"a"', 'f"a"', 't"a"', '"a" f"b"', '"a" % b', '"a".strip()', '("a",)', 'pass; "a"']) {
    assert.equal(docstring(text), undefined, text);
  }
});

test("a docstring is dedented, and knows the line of its first text", () => {
  const found = first('def f():\n\t"""\\\n\n\tOne.\n\n\t    Two.\n\t"""');
  assert.deepEqual([found.docstring, found.docstring_line], ["One.\n\n    Two.", 4]);
});

test("a string documents the assignment directly before it", () => {
  const source = 'a = b = 1\n"Both."\n"Stray."\nc: int\n\n"C."\ntype D = int; "D."\nif x:\n  e = 1\n"Stray."';
  assert.deepEqual(rows(children(source), "docstring").flat(), ["Both.", "Both.", "C.", "D.", undefined]);
});

test("#: comments document the assignment below or beside them", () => {
  const source = `
#: Stray.

#: One,
#:   indented.
a = 1
b = "#: no"  #: Beside,
             #: and on.
c = 3  #: For c.
#: For d.
d = 4
#: Overruled.
e = 5
"The string wins."
`;
  assert.deepEqual(rows(children(source), "docstring", "docstring_line"), [
    ["One,\n  indented.", 4],
    ["Beside,\nand on.", 7],
    ["For c.", 9],
    ["For d.", 10],
    ["The string wins.", 14],
  ]);
});

test("a literal that is assigned to __doc__ is the docstring", () => {
  const module = record(`
"Old."
__doc__ = "Module."
class A:
    __doc__ = "Class."
    def m(self): ...
A.m.__doc__ = "Method."
B = make()
B.__doc__ = "Data."
B.__doc__ = computed
`);
  assert.equal(module.docstring, "Module.");
  assert.deepEqual(rows(module.children, "name", "docstring"), [
    ["A", "Class."],
    ["B", "Data."],
  ]);
  assert.deepEqual(rows(module.children?.[0]?.children, "name", "docstring"), [["m", "Method."]]);
});

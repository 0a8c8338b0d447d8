import assert from "node:assert/strict";
import { test } from "node:test";
import { first } from "./reading.ts";

const cases: Record<string, [written: string, kept: string][]> = {
  "keeps one line exactly as it is written": [
    ["(-B) ** 0x_F  +  (1,)", "(-B) ** 0x_F  +  (1,)"],
    ["'), #'  # a comment", "'), #'"],
    ["lambda a, b=1, *, c: a == b", "lambda a, b=1, *, c: a == b"],
  ],
  "joins lines without comments, padding or a last comma": [
    ["[\n  1,  # one ]\n  2,\n]", "[1, 2]"],
    ["{\n  'a':   f(\n    1,\n  ),\n}", "{'a': f(1)}"],
    ["a + \\\n  b", "a + b"],
    ["(\n  query\n  .first()\n)", "query.first()"],
    ["(1\n.real)", "1 .real"],
  ],
  "keeps the commas and parentheses that carry meaning": [
    ["(\n  1,\n)", "(1,)"],
    ["Tuple[\n  int,\n]", "Tuple[int,]"],
    ["(\n  lambda a, b: a,\n)", "(lambda a, b: a,)"],
    ["not (\n  a,\n)", "not (a,)"],
    ["(\n  a + b\n) * 2", "(a + b) * 2"],
    ["(a\n for a in b)", "(a for a in b)"],
  ],
  "turns a string of several lines into an equal literal": [
    ['"""say "a"\nb\\\nc"""', '"say \\"a\\"\\nbc"'],
    ["rb'''\\d\n'''", "b'\\\\d\\n'"],
    ['"\\1\\\n7"', '"\\0017"'],
    ['f"""{a["k"]}\n{\n  b  # why\n}"""', 'f"""{a["k"]}\\n{b}"""'],
  ],
  "finds the end of f-strings and t-strings": [
    ['f"{a["}"]:{w}} {f"{b}"}"  # c', 'f"{a["}"]:{w}} {f"{b}"}"'],
    ["t'{a['(']!r:#>9}' + Rt'\\{b}'", "t'{a['(']!r:#>9}' + Rt'\\{b}'"],
    ["f'{{' if'{'else''", "f'{{' if'{'else''"],
  ],
};

for (const [behaviour, pairs] of Object.entries(cases)) {
  test(`a value ${behaviour}`, () => {
    for (const [written, kept] of pairs) assert.equal(first(`x = ${written}\ny = 1`).value, kept);
  });
}

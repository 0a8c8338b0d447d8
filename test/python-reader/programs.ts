/** Generates Python programs from a grammar that favours what trips a parser: odd layout, strings and comments. */
import fc from "fast-check";

type Grammar = Record<string, string[]>;

/**
 * `‹rule›` expands a rule, whose first choice must lead to an end. `‹block›` is an indented suite,
 * `⏎` a new line at the current indentation, and `·` any gap that brackets allow.
 */
const python39: Grammar = {
  name: [
    "a",
    "b",
    "self",
    "match",
    "case",
    "type",
    "_",
    "f",
    "rb",
    "größe",
    "ﬁt",
    "名",
    "__proto__",
    "elsewhere",
  ],
  gap: ["", "", " ", "\n", "\n    ", "  # a ) comment, with ' and \"\n\t", " \\\n ", "\n\n\f"],
  letter: [
    "x",
    " ",
    "#",
    "#: ",
    ")",
    "[",
    ",",
    ":",
    "é",
    "😀",
    "\t",
    "\\\\",
    "\\n",
    "\\'",
    '\\"',
    "\\\n",
    "\\d",
  ],
  escape: [
    "\\x41",
    "\\1",
    "7",
    "\\u00e9",
    "\\U0001F600",
    "\\ud800",
    "\\N{BULLET}",
    "\\N{greek small letter pi}",
  ],
  text: ["‹letter›", "", "‹letter›‹text›", "‹escape›‹text›", "‹letter›‹letter›‹text›"],
  lines: ["‹text›", "‹text›\n‹lines›", "‹text›⏎‹lines›", "⏎  ‹text›⏎⏎‹lines›", 'it\'s "x" ‹lines›'],
  prefix: ["", "", "r", "u", "R"],
  string: ['‹prefix›"‹text›"', "‹prefix›'‹text›'", '‹prefix›"""‹lines›"""', "‹prefix›'''‹lines›'''"],
  docstring: [
    "‹string›",
    "‹string›",
    "‹string› ‹string›",
    "(·‹string› ·‹string›·)",
    'b"x"',
    'f"x"',
    "‹string›.a",
  ],
  field: [
    "{a}",
    "{{",
    "}}",
    "{a!r:>{b}}",
    "{a:#x}",
    "{a['#']}",
    "{a != b}",
    "{(lambda: 1)()}",
    "{a=}",
    "\\N{BULLET}",
  ],
  formatted: [
    'f"‹field›‹letter›‹field›"',
    'f"""‹field›\n‹letter›{\n{1: a\n}[1]}"""',
    'Rf"""\\{a}\n\\d"""',
    'rb"""\\\n\'"""',
  ],
  number: ["1", "0x_fF", "1_0.e-3j", ".5", "1 .real", "...", "None"],
  items: ["‹expression›", "‹expression›·,·", "‹expression›·,·‹items›", "*‹name›,·‹items›"],
  arguments: [
    "",
    "‹items›",
    "k·=·‹expression›·,·",
    "‹expression›,·k=‹expression›,·**‹name›",
    "a for a, b in ‹atom›",
  ],
  atom: [
    ...[
      "‹name›",
      "‹number›",
      "‹string›",
      "‹formatted›",
      "(·‹items›·)",
      "[·‹items›·]",
      "(·)",
      "(·‹name› := 1·)",
    ],
    ...[
      "{·‹expression›·:·‹expression›·,·}",
      "‹name›(·‹arguments›·)",
      "‹name›[·‹expression›·,·]",
      "a[·1:2,·::3·]",
    ],
    ...["(·‹name›·.·b·)", "[a for a, b in ‹atom›·]", "(·‹string› ·‹string›·)", "(·lambda a, b=1: a·,·)"],
  ],
  expression: [
    ...[
      "‹atom›",
      "‹atom›",
      "‹atom›",
      "-‹atom› ** ‹atom›",
      "‹atom› \\\n <= ‹atom›",
      "not ‹atom›",
      "‹atom› == ‹atom›",
    ],
    ...["‹atom› if ‹atom› else ‹atom›", "lambda a, /, *, b=‹expression›: ‹expression›", "lambda: ‹atom›"],
  ],
  annotation: ["", ": ‹expression›"],
  default: ["", "·=·‹expression›"],
  parameters: [
    ...[
      "self",
      "",
      "self,·a‹annotation›‹default›·,·",
      "self·,·/,·*,·b‹annotation›‹default›",
      "*a‹annotation›,·**b",
    ],
    ...[
      "me, a‹annotation›,·*b‹annotation›,·f‹default›,·**ﬁt‹annotation›·",
      "self, a,  # type: int\n b  # type: a[b]\n",
    ],
  ],
  target: [
    ...[
      "‹name›",
      "‹name›",
      "self.‹name›",
      "self.‹name›",
      "me.a",
      "self.a.b",
      "a[‹expression›]",
      "(·‹target›·)",
    ],
    ...["(‹target›,·‹target›)", "[·‹target›, *‹name›]"],
  ],
  targets: ["‹target›", "‹target›", "‹target›, ‹target›", "*‹name›, ‹target›,"],
  value: ["‹expression›", "‹expression›, ‹expression›", "(·‹items›·)", "a", "[‹atom›, (a, b), 3]"],
  module: ["a", "a.b", "a . größe"],
  simple: [
    ...[
      "pass",
      "‹docstring›",
      "‹docstring›",
      "‹targets› = ‹value›",
      "‹targets›=‹targets› = ‹value›",
      "‹expression›",
    ],
    ...[
      "‹name›: ‹expression›",
      "self.a: ‹atom› = ‹value›",
      "‹name› += ‹value›",
      "‹name› -= a",
      "a |= b",
      "del ‹target›, b",
    ],
    ...["a.append(‹expression›)", "a.extend(·‹arguments›·)", "a.remove(‹string›,)", "__doc__ = ‹docstring›"],
    ...[
      "‹name›.__doc__ = ‹string›",
      "import ‹module›, ‹module› as b",
      "from ‹module› import *",
      "from . import a as b",
    ],
    ...[
      "from ...‹module› import (·a·,·ﬁt as b,·)",
      "from .a import \\\n b",
      "assert a, ‹string›",
      "raise a from b",
    ],
  ],
  end: ["", "", ";", "  # it's (a comment", "  #: Beside.", "\n", "\n# a comment: \\", "\n\f", "⏎#: Above."],
  line: ["‹simple›‹end›", "‹simple›‹end›", "‹simple›; ‹line›", "‹targets› = ‹value›  # type: (a, b[int])"],
  suite: [" ‹line›", "‹block›", "‹block›", "  # a comment‹block›"],
  decorators: ["", "", "@a.b⏎", "@ a(·‹arguments›·)  # why⏎‹decorators›", "@‹expression›⏎"],
  generic: [""],
  function: ["‹name›", "__init__", "__init__", "__post_init__"],
  else: ["", "⏎else:‹suite›"],
  elif: ["‹else›", "⏎elif ‹expression›:‹suite›‹elif›"],
  statement: [
    ...["‹line›", "‹line›", "‹line›", "if ‹expression›:‹suite›‹elif›", "while(a):‹suite›‹else›"],
    ...[
      "‹decorators›def ‹function›‹generic›(·‹parameters›):‹suite›",
      "def f(self, a, *b):  # type: (a, *b) -> f‹block›",
    ],
    ...[
      "‹decorators›async def ‹name› (‹parameters›)->‹expression›:‹suite›",
      "‹decorators›class ‹name›:‹suite›",
    ],
    ...[
      "class ‹name›‹generic›(·‹items›·):‹suite›",
      "class a(b, k=‹expression›, **f):‹suite›",
      "class a:‹constructor›",
    ],
    ...[
      "for ‹targets› in ‹value›:‹suite›‹else›",
      "with ‹atom› as ‹target›, a:‹suite›",
      "try:‹suite›⏎finally:‹suite›",
    ],
    ...["try:‹suite›⏎except ‹atom› as b:‹suite›⏎except:‹suite›‹else›"],
  ],
  init: ["def ‹function›(‹parameters›):‹block›"],
};

/** What each later version adds, by its minor number. */
const additions: [number, Grammar][] = [
  [10, { statement: ["match ‹value›:‹cases›", "with (·a as ‹target›,·b as ‹name›,·):‹suite›"] }],
  [10, { case: ["case {'a': [1, *_]} if ‹expression›:‹suite›", "case 1 | 2:‹suite›"] }],
  [11, { statement: ["try:‹suite›⏎except* ‹atom›:‹suite›"], parameters: ["*a: *b"] }],
  [12, { generic: ["[·a: ‹expression›,·*b,·**f·]"], simple: ["type ‹name›‹generic› = ‹expression›"] }],
  [12, { formatted: ['f"{‹atom› }‹letter›"', "f'{ ‹formatted›:{ ‹atom›}}'", 'f"{·(‹items›)·}"'] }],
  [13, { generic: ["[a: b = ‹expression›, *b = *a, **f = [a]]"] }],
];

const blocks = new Map([
  ["block", "statement"],
  ["cases", "case"],
  ["constructor", "init"],
]);

/** Programs that are nearly always valid in Python 3.`minor`. */
export function programs(minor: number): fc.Arbitrary<string> {
  const grammar = new Map(Object.entries(python39));
  for (const [since, rules] of additions) {
    for (const [rule, choices] of since <= minor ? Object.entries(rules) : []) {
      grammar.set(rule, [...(grammar.get(rule) ?? []), ...choices]);
    }
  }
  return fc.infiniteStream(fc.noBias(fc.nat()), { noHistory: true }).map((numbers) => {
    const pick = <T>(choices: readonly T[]) => choices[numbers.next().value % choices.length] as T;
    const expand = (template: string, indent: string, depth: number): string =>
      template.replaceAll("·", "‹gap›").replace(/⏎|‹(\w+)›/g, (_, rule?: string) => {
        if (!rule) return `\n${indent}`;
        const inner = blocks.get(rule);
        if (inner)
          return expand(`⏎‹${inner}›`.repeat(pick([1, 2, 3])), indent + pick(["    ", " ", "\t"]), depth + 1);
        const choices = grammar.get(rule) ?? [];
        return expand(pick(depth > 11 ? choices.slice(0, 1) : choices), indent, depth + 1);
      });
    return expand("‹statement›⏎‹statement›⏎‹statement›", "", 0) + pick(["", "\n"]);
  });
}

export const splinters = [
  ..."()[]{}'\"\\#:;,=*@.\n\t\f \0é",
  '"""',
  "f'",
  "def ",
  "class ",
  "lambda ",
  "else:",
  "# type: ",
  "#:",
];

/** A text with a few pieces cut out, put in or repeated. */
export function damaged(texts: fc.Arbitrary<string>): fc.Arbitrary<string> {
  const edit = fc.tuple(
    fc.noBias(fc.nat()),
    fc.integer({ min: -8, max: 8 }),
    fc.constantFrom("", ...splinters),
  );
  return fc.tuple(texts, fc.array(edit, { minLength: 1, maxLength: 4 })).map(([whole, edits]) =>
    edits.reduce((text, [place, length, splinter]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + splinter + text.slice(Math.max(0, at + length));
    }, whole),
  );
}

/** Generated packages of definitions, imports, stars and classes, mapped and also imported by CPython. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import fc from "fast-check";
import { testEnvironments } from "../../scripts/python-environment.ts";
import { folder } from "../support/command.ts";
import { python } from "./support.ts";

const name = fc.constantFrom("a", "b", "c", "_d");
const other = fc.constantFrom("NEXT", "LAST");
const definition = fc.oneof(
  name.map((own) => `def ${own}(): "DOC"`),
  name.map((own) => `class ${own}: "DOC"`),
);
const statement = fc.oneof(
  definition,
  other.map((module) => `from ${module} import *`),
  fc.tuple(other, name, name).map(([module, theirs, own]) => `from ${module} import ${theirs} as ${own}`),
  fc.tuple(name, name).map(([own, value]) => `${own} = ${value}`),
  fc
    .tuple(name, fc.uniqueArray(name, { maxLength: 2 }))
    .map(([own, bases]) => `class ${own}(${bases}): "DOC"`),
  name.map((own) => `del ${own}`),
  fc.uniqueArray(name, { maxLength: 3 }).map((names) => `__all__ = ${JSON.stringify(names)}`),
);
const guard = fc.constantFrom(
  "",
  "",
  "",
  "if sys.version_info >= (3,):\n  ",
  "if sys.version_info < (3,):\n  ",
);
const body = fc.array(
  fc.tuple(guard, statement).map((parts) => parts.join("")),
  { maxLength: 4 },
);
const program = fc.tuple(
  body,
  body,
  body,
  fc.array(definition, { minLength: 6, maxLength: 8 }),
  fc.boolean(),
);

/** Prints what each package that can be imported offers: a docstring and a count of ancestors for each name. */
const oracle = `
import importlib, json, sys
found = {}
for name in sys.argv[1:]:
    try:
        module = importlib.import_module(name)
        names = [n for n in getattr(module, "__all__", vars(module)) if n in ("a", "b", "c", "_d")]
        values = {n: getattr(module, n) for n in names}
    except Exception:
        continue
    found[name] = {n: [v.__doc__, len(getattr(v, "__mro__", "..")) - 2] for n, v in values.items()}
print(json.dumps(found))
`;

test("a package offers the same definitions as CPython gives it", async () => {
  const sources: Record<string, string> = {};
  const packages = fc
    .sample(program, { seed: 3, numRuns: 400 })
    .map(([top, one, two, last, isPackage], count) => {
      const files = [
        ["__init__", top],
        [isPackage ? "m1/__init__" : "m1", one],
        ["m2", two],
        ["m3", last],
      ] as const;
      for (const [place, [file, lines]] of files.entries()) {
        sources[`p${count}/${file}.py`] = ["import sys", ...lines]
          .map((line, number) => line.replace("DOC", `${file} ${number}`))
          .join("\n")
          .replaceAll("NEXT", `p${count}.m${place + 1}`)
          .replaceAll("LAST", `p${count}.m3`);
      }
      return `p${count}`;
    });
  const printed = execFileSync(testEnvironments.sphinx(), ["-B", "-c", oracle, ...packages], {
    cwd: folder(sources),
  });
  const expected = Object.entries(JSON.parse(printed.toString()));
  assert.ok(expected.length > 50);
  const { get } = await python(sources);
  for (const [id, offered] of expected) {
    const shown = get(id).children.filter(({ display }) => display);
    const actual = Object.fromEntries(
      shown.map(({ name, docstring, mro = [] }) => [name, [docstring, mro.length]]),
    );
    assert.deepEqual({ [id]: actual }, { [id]: offered });
  }
});

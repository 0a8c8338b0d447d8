/** Doclets as `jsdoc -X` prints them, odd and damaged ones among them. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { Archive } from "../../stages/normalize/jsdoc/archive.ts";
import { build, folder, records, succeed } from "../support/command.ts";
import { sphinx } from "../support/sphinx.ts";
import { outline } from "./outline.ts";

const file = (doclets: unknown[]) => join(folder({ "dump.json": JSON.stringify(doclets) }), "dump.json");

/** A documented doclet, with the name, parent and scope that its namepath gives it. */
function doclet(kind: string, longname: string, fields: object = {}) {
  const [, memberof, mark = "", name = longname] = /^(.+)([.#~])([^.#~]+)$/.exec(longname) ?? [];
  const scope = { ".": "static", "#": "instance", "~": "inner" }[mark] ?? "global";
  return { kind, longname, name, memberof, scope, description: `About ${name}.`, ...fields };
}

const typed = (name: string, type: string) => ({ name, type: { names: [type] } });

test("absolute paths, from Windows too, become relative", () => {
  const { get, api } = outline(
    file([
      doclet("function", "a", { meta: { path: "C:\\Users\\Zoë\\app\\src", filename: "a.js", lineno: 3 } }),
      doclet("function", "b", {
        meta: { path: "c:\\Users\\Zoë\\app\\src\\deep", filename: "b.js", lineno: 1 },
      }),
    ]),
  );
  assert.deepEqual(
    [get("a").source, get("b").source],
    [
      { path: "a.js", line: 3 },
      { path: "deep/b.js", line: 1 },
    ],
  );
  assert.doesNotMatch(api, /Users/);
});

test("repeats merge: a getter with its setter, and signatures into overloads", () => {
  const { get } = outline(
    file([
      doclet("class", "Box"),
      doclet("member", "Box#size", { description: "Gets it.", type: { names: ["number"] } }),
      doclet("member", "Box#size", { description: "Sets it." }),
      doclet("function", "Box#put", { description: "By index.", params: [typed("at", "number")] }),
      doclet("function", "Box#put(2)", {
        name: "put",
        description: "By key.",
        params: [typed("key", "string")],
      }),
    ]),
  );
  assert.equal(get("Box.size").docstring, "Gets it.\n\nSets it.");
  assert.deepEqual(
    get("Box.put").overloads?.map(({ signature, docstring }) => [signature, docstring]),
    [
      ["put(at: number)", "By index."],
      ["put(key: string)", "By key."],
    ],
  );
});

test("the inner members of a class stay, and the locals of a function go", () => {
  const meta = { code: { type: "FunctionDeclaration" } };
  const { ids } = outline(
    file([
      doclet("class", "Box"),
      doclet("function", "Box~check", { meta }),
      doclet("function", "run"),
      doclet("function", "run~step", { meta }),
      doclet("function", "run~shown", { meta, comment: "/** @inner */" }),
      doclet("function", "<anonymous>~lost", { meta }),
      doclet("function", "hidden", { ignore: true }),
    ]),
  );
  assert.deepEqual(ids, ["global", "Box", "Box.check", "run", "run.shown"]);
});

test("the exports of files without a @module tag stay apart", () => {
  const exported = (filename: string) =>
    doclet("function", "module.exports", {
      meta: { path: "/app", filename, code: { type: "FunctionExpression" } },
    });
  assert.deepEqual(outline(file([exported("parse.js"), exported("print.js")])).ids, [
    "parse",
    "parse.parse",
    "print",
    "print.print",
  ]);
});

test("a bad doclet is a warning that names it, and a single string passes for a list", () => {
  const { get, warnings } = outline(
    file([
      doclet("class", "A", { augments: "B", future: 1 }),
      doclet("function", "bad", { params: 7 }),
      doclet("class", "B", { see: "A" }),
    ]),
  );
  assert.match(warnings, /"bad".*\/params.*\[bad-entry\]/);
  assert.deepEqual(get("A").references, [{ name: "B", target: "B" }]);
  assert.equal(get("B").notes?.[0]?.text, "[`A`](xref:A)");
});

test("a cycle of parents ends, and a chain of 10,000 loses nothing", () => {
  const chain = Array.from({ length: 10_000 }, (_, index) =>
    doclet("class", `c${index}`, { memberof: `c${index + 1}` }),
  );
  const { ids, warnings } = outline(
    file([
      doclet("class", "A", { memberof: "B" }),
      doclet("class", "B", { memberof: "A" }),
      doclet("class", "S", { memberof: "S" }),
      ...chain,
    ]),
  );
  assert.match(warnings, /B is a member of itself.*S is a member of itself.*more than 40 parents/s);
  assert.deepEqual(ids.slice(0, 4), ["global", "B", "B.A", "S"]);
  assert.equal(ids.filter((id) => /c\d+$/.test(id)).length, 10_001);
});

test("a module too large for one record is joined again by map", () => {
  const doclets = Array.from({ length: 6000 }, (_, index) => doclet("function", `f${index}`));
  const api = succeed(["normalize", file(doclets)]).stdout;
  assert.equal(records(api).length, 2);
  assert.deepEqual(
    records(succeed(["map"], { input: api }).stdout).map(({ children }) => children.length),
    [6000],
  );
});

test("the archive gives back each line, in any order", () => {
  const archive = new Archive();
  const lines = Array.from({ length: 20_000 }, (_, index) => `é${index}`);
  const numbers = lines.map((line) => archive.add(line));
  assert.deepEqual(
    numbers.toReversed().map((number) => archive.get(number)),
    lines.toReversed(),
  );
});

test("odd and shared names are just names, to us and to Sphinx", () => {
  const names = ["__proto__", "constructor", "{{x}}", "a b", "f(x", "*ptr", "name_", "`", "<b>", "größe"];
  const params = [typed("a, b", "Array.<*>"), { name: "c", defaultvalue: "[1, 2", optional: true }, null];
  const dump = file([
    ...names.flatMap((name) => [
      doclet("module", `module:${name}`),
      doclet("function", name, { params }),
      doclet("function", `Box#${name}`),
    ]),
    doclet("class", "Box", { params }),
    doclet("function", "Box.of"),
    doclet("function", "Box#of"),
    doclet("event", "Box#event:of", { name: "of" }),
    ...["one.a.b.run", "two.a.b.run", "one.run", "two.run"].map((name) => doclet("function", name)),
    doclet("namespace", "Box.tools"),
    doclet("member", "Box#tools"),
  ]);
  const { get } = outline(dump);
  assert.deepEqual(
    ["Box.of", "Box.of:static", "Box.of:event"].map((id) => get(id).signature),
    ["of()", "static of()", "event of"],
  );
  for (const name of names) assert.equal(get(`${name}:global`).name, name);
  assert.deepEqual(sphinx(build(dump).out, "dummy").warnings, []);
});

test("inline links take each of their forms, and code blocks keep their text", () => {
  const description =
    "{@link A} {@link A|one} {@link A two words} [three]{@link A} {@linkplain A} {@link Gone}\n```\n{@link A}\n```";
  assert.equal(
    outline(file([doclet("class", "A", { description })])).get("A").docstring,
    "[`A`](xref:A) [one](xref:A) [two words](xref:A) [three](xref:A) [A](xref:A) `Gone`\n```\nA\n```",
  );
});

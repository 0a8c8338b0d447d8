/** TypeDoc's JSON from other versions and systems, and damaged. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { outline } from "../javascript/outline.ts";
import { folder } from "../support/command.ts";

function read(children: unknown[], fields: object = {}) {
  const project = { id: 0, name: "p", kind: 1, flags: {}, children, ...fields };
  return outline(join(folder({ "dump.json": JSON.stringify(project) }), "dump.json"));
}

const text = { type: "intrinsic", name: "string" };

test("the form of TypeDoc 0.22 is read: other numbers for kinds, plain comments and `id` in references", () => {
  const comment = {
    shortText: "Makes an {@link Id}.",
    text: "More.",
    returns: "It.",
    tags: [{ tag: "deprecated", text: "Old." }],
  };
  const signature = {
    name: "make",
    kind: 4096,
    kindString: "Call signature",
    comment,
    typeParameter: [{ name: "T", kind: 131072 }],
    type: { type: "reference", id: 1, name: "Id" },
  };
  const { get } = read([
    { id: 1, name: "Id", kind: 4194304, kindString: "Type alias", type: text },
    { id: 2, name: "make", kind: 64, kindString: "Function", signatures: [signature] },
  ]);
  assert.equal(get("p.Id").signature, "type Id = string");
  const { signature: printed, docstring, returns, deprecated, references } = get("p.make");
  assert.deepEqual(
    [printed, docstring, returns?.[0]?.description, deprecated, references],
    [
      "function make<T>(): Id",
      "Makes an [`Id`](xref:p.Id).\n\nMore.",
      "It.",
      "Old.",
      [{ name: "Id", target: "p.Id" }],
    ],
  );
});

test("the bit that TypeDoc 0.24 gave to a type alias is told from a reference", () => {
  const { get } = read([
    { id: 1, name: "Id", variant: "declaration", kind: 4194304, type: text },
    { id: 2, name: "Key", variant: "reference", kind: 8388608, target: 1 },
  ]);
  assert.deepEqual([get("p.Id").type, get("p.Key").target], ["type", "p.Id"]);
});

test("a bad reflection is a warning that names it, and its neighbours are kept", () => {
  const members = [
    { name: "bad", kind: 1024, type: 7 },
    null,
    { name: "__proto__", kind: 1024, type: text },
    { name: "odd", kind: 3 },
  ];
  const { ids, warnings } = read([{ id: 1, name: "Box", kind: 256, children: members }]);
  assert.deepEqual(ids, ["p", "p.Box", "p.Box.__proto__"]);
  assert.match(warnings, /bad in Box: at \/type.*child 2 in Box.*odd in Box.*\[bad-entry\]/s);
});

test("absolute Windows paths become relative", () => {
  const at = (fileName: string) => [{ fileName, line: 2 }];
  const { get } = read([
    { name: "a", kind: 32, sources: at("D:\\work\\src\\a.ts") },
    { name: "b", kind: 32, sources: at("D:/work/src/deep/b.ts") },
  ]);
  assert.deepEqual([get("p.a").source?.path, get("p.b").source?.path], ["a.ts", "deep/b.ts"]);
});

test("the packages of a monorepo keep their own names", () => {
  const modules = () =>
    ["index", "extra"].map((name) => ({ name, kind: 2, children: [{ name: "x", kind: 32 }] }));
  const { ids } = read(["@s/a", "@s/b"].map((name) => ({ name, kind: 2, children: modules() })));
  assert.deepEqual(
    ids.filter((id) => id.endsWith(".x")),
    ["@s/a.x", "@s/a/extra.x", "@s/b.x", "@s/b/extra.x"],
  );
});

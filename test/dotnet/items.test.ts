import assert from "node:assert/strict";
import { test } from "node:test";
import { editLink, sourceOf } from "../../stages/normalize/docfx/source.ts";
import { childNames } from "../go/support.ts";
import { convertMember, convertPages } from "./support.ts";

test("parameters have the modifiers, types and defaults of the declaration", async () => {
  const member = await convertMember({
    syntax: {
      content:
        '[Pure]\nprotected static (int A, int B)? M<T>([In] this ref Dictionary<string, T> @this, string? s = "a, (b", params int[] rest)where T : C, new ()',
      parameters: ["this", "s", "rest"].map((id) => ({ id, type: "System.Object" })),
      typeParameters: [{ id: "T" }],
      return: { type: "System.Object" },
    },
  });
  assert.deepEqual(member?.parameters, [
    { name: "this", annotation: "Dictionary<string, T>", modifier: "this ref" },
    { name: "s", annotation: "string?", default: '"a, (b"' },
    { name: "rest", annotation: "int[]", modifier: "params" },
  ]);
  assert.equal(member?.return_annotation, "(int A, int B)?");
  assert.deepEqual(member?.type_params, [{ name: "T", bound: "C, new()" }]);
  assert.deepEqual([member?.visibility, member?.properties], ["protected", ["static"]]);
  assert.deepEqual(member?.references, [{ name: "C", target: "N.C" }]);
});

for (const [content, result] of [
  ["public static bool operator <(C a, C b)", "bool"],
  ["public static bool operator ==(C a, C b)", "bool"],
  ["public static C operator >>(C a, C b)", "C"],
  ["public static implicit operator int(C a)", "int"],
]) {
  test(`the brackets in \`${content}\` are told from its name`, async () => {
    const syntax = { content, parameters: [{ id: "a", type: "X" }], return: { type: "X" } };
    const member = await convertMember({ type: "Operator", syntax });
    assert.deepEqual([member?.return_annotation, member?.parameters?.[0]?.annotation], [result, "C"]);
  });
}

test("a compound type is named and linked by its spec, or else by its uid", async () => {
  const type = "System.Func{{T},N.Box{N.C}[]}";
  const parts = ["System.Func`2 Func", " <", " T", " ,", "N.Box`1 Box", " <", "N.C C", " >[]>"];
  const spec = parts.map((part) => part.split(" ")).map(([uid, name]) => ({ uid, name }));
  const syntax = { return: { type } };
  const specified = await convertMember({ syntax }, [{ uid: type, "spec.csharp": spec }]);
  const bare = await convertMember({ syntax });
  assert.equal(specified?.return_annotation, "Func<T,Box<C>[]>");
  assert.equal(bare?.return_annotation, "Func<T, Box<C>[]>");
  for (const member of [specified, bare]) {
    assert.deepEqual(
      member?.references?.map(({ name, target }) => `${name} ${target}`),
      ["Func System.Func`2", "Box N.Box`1", "C N.C"],
    );
  }
});

test("Obsolete deprecates, as an attribute or in the declaration alone", async () => {
  const attributes = [{ type: "System.ObsoleteAttribute", arguments: [{ value: "Use *N*." }] }];
  assert.equal((await convertMember({ attributes }))?.deprecated, "Use \\*N\\*.");
  assert.equal((await convertMember({ syntax: { content: "[Obsolete]\npublic void M()" } }))?.deprecated, "");
});

test("nested types nest, and members are grouped by kind", async () => {
  const { records, objects } = await convertPages([
    { items: [{ uid: "N.A`1.B", id: "A`1.B", name: "A<T>.B", type: "Enum", parent: "N" }] },
    {
      items: [
        { uid: "N.A`1", name: "A<T>", type: "Class", parent: "N", children: ["N.A`1.Gone"] },
        { uid: "N.A`1.M", name: "M()", type: "Method" },
        { uid: "N.A`1.#ctor", type: "Constructor" },
      ],
    },
  ]);
  assert.deepEqual(
    records.map(({ id }) => id),
    ["N"],
  );
  assert.deepEqual(childNames(objects.get("N.A`1")), ["A", "M()", "B"]);
});

test("cycles in parents and references end, and lose no item", async () => {
  const items = [
    { uid: "A", type: "Class", parent: "B", children: ["A", "B"], inheritance: ["B", "A"] },
    { uid: "B", type: "Class", parent: "A", namespace: "B" },
    { uid: "m", type: "Method", parent: "n", syntax: { return: { type: "X" } } },
    { uid: "n", type: "Method", parent: "m" },
  ];
  const references = [
    { uid: "X", definition: "Y", parent: "X", "spec.csharp": [{ uid: "X", name: "X" }] },
    { uid: "Y", definition: "X" },
  ];
  const { records } = await convertPages([{ items, references }]);
  assert.deepEqual(
    records.map((record) => [record.id, childNames(record)]),
    [["global", ["m", "n", "A", "B"]]],
  );
});

test("odd names are just names, though YAML read some as other scalars", async () => {
  const names = ["__proto__", "constructor", "{{x}}", true, 404, null];
  const fields = names.map((name) => ({ uid: `N.E.${name}`, name, type: "Field", parent: "N.E" }));
  const { objects } = await convertPages([{ items: [{ uid: "N.E", type: "Enum" }, ...fields] }]);
  assert.deepEqual(childNames(objects.get("N.E")), names.map(String));
});

test("a blank name comes from the uid, and an unknown kind from the comment id", async () => {
  const member = await convertMember({ name: " ", type: "Import", commentId: "E:N.C.M" });
  assert.deepEqual([member?.name, member?.type], ["M", "event"]);
});

test("a bad item and a member without its type are warnings that name them", async () => {
  const { objects, warnings } = await convertPages([
    {
      items: [
        { uid: "N.Bad", type: "Class", syntax: "x" },
        { uid: "N.Bad.M", type: "Method", parent: "N.Bad" },
      ],
    },
  ]);
  assert.deepEqual(
    warnings.map(({ code, message }) => [code, message.split(" ")[0]]),
    [
      ["bad-entry", "N.Bad"],
      ["missing-parent", "N.Bad.M"],
    ],
  );
  assert.ok(objects.has("N.Bad.M"));
});

test("of two pages for one uid, the fuller is kept in either order", async () => {
  const pages = [{}, { summary: "Full." }].map((more) => ({
    items: [{ uid: "N.C", type: "Class", ...more }],
  }));
  for (const order of [pages, pages.toReversed()]) {
    assert.equal((await convertPages(order)).objects.get("N.C")?.docstring, "Full.");
  }
});

test("source paths are relative with forward slashes, and lines count from 1", () => {
  const of = (path: string) => sourceOf({ uid: "x", source: { path, startLine: 0 } });
  assert.deepEqual(of("..\\..\\src\\A.cs"), { path: "src/A.cs", line: 1 });
  assert.deepEqual(of("C:\\Users\\me\\A.cs"), { path: "A.cs", line: 1 });
});

test("an edit link has the form of its host, and no credentials", () => {
  const of = (repo: string) =>
    editLink({ uid: "x", source: { startLine: 4, remote: { repo, branch: "main", path: "a b/C#.cs" } } });
  assert.equal(of("git@github.com:o/r.git"), "https://github.com/o/r/blob/main/a%20b/C%23.cs#L5");
  assert.equal(
    of("https://user:secret@gitlab.com/o/r"),
    "https://gitlab.com/o/r/-/blob/main/a%20b/C%23.cs#L5",
  );
  assert.equal(
    of("https://dev.azure.com/o/p/_git/r"),
    "https://dev.azure.com/o/p/_git/r?path=/a%20b/C%23.cs&version=GBmain&line=5",
  );
  assert.equal(of("C:\\repos\\r"), undefined);
});

test("an unclosed string and a uid of thousands of parts are read", async () => {
  const content = `public const string M = ${'"\\'.repeat(30_000)}`;
  assert.equal((await convertMember({ type: "Field", syntax: { content } }))?.value?.length, 60_000);
  const uid = `N${".C".repeat(15_000)}`;
  const { objects } = await convertPages([
    { items: [{ uid, type: "Class", syntax: { content: "C.C ".repeat(5000) } }] },
  ]);
  assert.equal(objects.get(uid)?.name, "C");
});

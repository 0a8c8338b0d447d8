import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { load } from "js-yaml";
import { build, folder, records, root, succeed, tree } from "../support/command.ts";
import { sphinx } from "../support/sphinx.ts";

const fixture = join(root, "fixtures/dotnet/api");
const dumps = join(root, "../shared/dumps/docfx");
const skip = !existsSync(dumps) && "../shared/dumps is not here";

test("the fixture has a page for each namespace and type, which stock Sphinx builds", () => {
  const { out, pages, stderr } = build(fixture, "--strict");
  assert.doesNotMatch(stderr, /warning/);
  const ledger = pages["dotnet/Tally/Ledger.rst"] ?? "";
  assert.match(ledger, /^Ledger Class\n=+$/m);
  assert.match(ledger, /public :ref:`Ledger\.Entry <[^>]+>` Post\(decimal amount\)/);
  assert.match(
    ledger,
    /`IReadOnlyList <https:\/\/learn\.microsoft\.com\/dotnet\/api\/system\.collections\.generic\.ireadonlylist-1>`/,
  );
  assert.match(pages["dotnet/Tally/Rounding.rst"] ?? "", /Down = 1\n\n +Toward zero\./);
  assert.deepEqual(sphinx(out, "dummy").warnings, []);
});

test("a property that is named like its type has only the type linked", () => {
  const syntax = { content: "public Color Color { get; }", return: { type: "N.Color" } };
  const items = [
    { uid: "N.Color", type: "Enum" },
    { uid: "N.Pen", type: "Class" },
    { uid: "N.Pen.Color", type: "Property", syntax },
  ];
  const { pages } = build(folder({ "page.json": JSON.stringify({ items }) }));
  assert.match(pages["dotnet/N/Pen.rst"] ?? "", /public :ref:`Color <[^>]+>` Color \{ get; \}/);
});

test("the same pages as JSON, in another order, give the same output", () => {
  const pages = Object.entries(tree(fixture))
    .filter(([name]) => name !== "toc.yml")
    .map(([, yaml]) => load(yaml));
  const json = folder(
    Object.fromEntries(pages.map((page, index) => [`${99 - index}.json`, JSON.stringify(page)])),
  );
  assert.deepEqual(build(json).pages, build(fixture).pages);
});

for (const level of ["module", "attribute"]) {
  test(`own_page_level ${level} builds in stock Sphinx too`, () => {
    assert.deepEqual(sphinx(build(fixture, "--own-page-level", level).out, "dummy").warnings, []);
  });
}

for (const [set, count] of [
  ["docfx-seed-2017", 69],
  ["csharpplus-2024", 221],
  ["docfx-self-2015", 683],
  ["bliss-2025", 1223],
] as const) {
  test(`each of the ${count} items of ${set} is on a page`, { skip }, () => {
    const dump = succeed(["serialize", join(dumps, set)]).stdout;
    const uids = new Set<string>(
      records(dump).flatMap(({ data }) => data.items.map(({ uid }: { uid: string }) => uid)),
    );
    assert.equal(uids.size, count);

    const templates = folder({ "base/parts/labels.rst.hbs": ".. id {{obj.id}}\n\n{{> builtin}}" });
    const { out, pages, stderr } = build(
      join(folder({ "dump.jsonl": dump }), "dump.jsonl"),
      "--template-dir",
      templates,
    );
    assert.doesNotMatch(stderr, /warning/);
    const shown = new Set(Object.values(pages).flatMap((page) => page.match(/(?<=\.\. id ).*/g) ?? []));
    assert.deepEqual(
      [...uids].filter((uid) => !shown.has(uid)),
      [],
    );
    if (count < 100) assert.deepEqual(sphinx(out, "dummy").warnings, []);
  });
}

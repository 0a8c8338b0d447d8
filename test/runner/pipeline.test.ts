import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Ajv2020 } from "ajv/dist/2020.js";
import { load } from "js-yaml";
import { autoapi, folder, root, succeed, tree } from "../support/command.ts";
import { apiLine, pipeline, project } from "../support/project.ts";

const node = JSON.stringify(process.execPath);

test("several sources, filters between any stages, several outputs and intermediates", () => {
  const cwd = project({
    "dumps/one.jsonl": apiLine("one"),
    "two.mjs": `process.stdout.write(${JSON.stringify(apiLine("two"))});`,
    "swap.mjs": `import { readFileSync } from "node:fs";
      process.stdout.write(readFileSync(0, "utf8").replaceAll(process.argv[2], process.argv[3]));`,
    "pipeline.yaml": `
      version: 1
      intermediates: kept
      stages:
        - serialize:
            - { language: python, dirs: [src] }
            - { files: ["dumps/*.jsonl"] }
            - { run: [${node}, two.mjs] }
        - run: [${node}, swap.mjs, Fires, Bakes]
        - normalize: {}
        - run: [${node}, swap.mjs, clay, bread]
        - map: { public: true }
        - run: [${node}, swap.mjs, bread, "$HOME; bread"]
        - render:
            - { format: rst, out: a }
            - { format: md, out: b }`,
  });
  const { stderr } = succeed(["run", join(cwd, "pipeline.yaml")], { cwd: folder() });
  assert.match(stderr, /Wrote 5 rst files to .*a\nWrote 5 md files to .*b in/);
  const files = tree(cwd);
  assert.match(files["a/kiln/index.rst"], /Bakes \$HOME; bread/);
  assert.ok("b/lua/one/index.md" in files && "b/lua/two/index.md" in files);
  assert.equal(files["kept/serialize.jsonl"].includes(cwd), false);
  succeed(
    ["validate", ...["serialize", "normalize", "map", "map-step-6"].map((name) => `kept/${name}.jsonl`)],
    { cwd },
  );
});

test("a filter can hide a definition, and links go to its copy", () => {
  const cwd = project();
  const api = succeed(["normalize"], { input: succeed(["serialize", "src"], { cwd }).stdout }).stdout;
  const lines = succeed(["map"], { input: api })
    .stdout.trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  lines[2].children.find(({ name }) => name === "Oven").display = false;
  succeed(["render", "--out", "out"], { cwd, input: lines.map((line) => JSON.stringify(line)).join("\n") });
  const pages = tree(join(cwd, "out"));
  assert.match(pages["kiln/oven/index.rst"], /fire\(oven: ~kiln\.Oven\)/);
  assert.match(pages["kiln/index.rst"], /:canonical: kiln\.oven\.Oven\n/);
});

for (const [mistake, text, message] of [
  [
    "an unknown key",
    pipeline({ map: "{ member_ordr: bysource }" }),
    /:5:12: .*"member_ordr"; did you mean "member_order"/,
  ],
  ["a key of another stage", pipeline({ map: "{ own_page_level: class }" }), /:5:12: .*setting of render/],
  ["a wrong value", pipeline({ render: "{ out: out, format: pdf }" }), /:6:26: .*`format` cannot be "pdf"/],
  ["a wrong type", pipeline({ map: "{ public: [1] }" }), /:5:12: .*`public` needs a boolean/],
  ["a missing key", pipeline({ render: "{ format: md }" }), /:6:\d+: .*needs the key "out"/],
  ["a source of two kinds", pipeline({ source: "{ dirs: [a], files: [b] }" }), /:3:\d+: .*exactly one of/],
  ["a missing stage", pipeline().replace("  - normalize: {}\n", ""), /:4:5: .*expected normalize here/],
  ["no render", pipeline().replace(/ {2}- render.*\n/, ""), /:5:5: .*ends before render/],
  [
    "an early plugin",
    pipeline().replace("  - map", "  - plugin: a.mjs\n  - map"),
    /:5:5: .*between map and render/,
  ],
  ["two stages in one step", pipeline().replace("  - map", "    map"), /:4:5: .*exactly one key/],
  ["bad YAML", "stages:\n  - map: {a\n  - b\n", /:3:\d+: .*\[bad-yaml\]/],
  ["a newer version", pipeline().replace("version: 1", "version: 2"), /:1:1: .*upgrade autoapi/],
  ["nothing", "", /needs the key "stages"/],
]) {
  test(`${mistake} in pipeline.yaml is reported with its place`, () => {
    const { status, stderr } = autoapi(["run"], { cwd: project({ "pipeline.yaml": text }) });
    assert.match(stderr, /^pipeline\.yaml:/);
    assert.match(stderr, message);
    assert.equal(status, 2);
  });
}

test("python_version: 3.10 is not read as 3.1", () => {
  const cwd = project({
    "src/kiln/new.py": "import sys\nif sys.version_info[:2] == (3, 10):\n    ten = 1\n",
    "pipeline.yaml": pipeline({ map: "{ python_version: 3.10 }" }),
  });
  succeed(["run"], { cwd });
  assert.match(tree(cwd)["out/kiln/new/index.rst"], /py:data:: ten/);
});

test("an editor's validator takes the schema, with lists or single values", () => {
  const schema = JSON.parse(readFileSync(join(root, "schemas/pipeline.schema.json"), "utf8"));
  const validate = new Ajv2020({ strict: false }).compile(schema);
  assert.ok(validate(load(readFileSync(join(root, "pipeline.yaml"), "utf8"))));
  assert.ok(validate({ stages: [{ serialize: { dirs: "src" } }] }));
  assert.ok(!validate({ stages: [{ serialize: { dir: "src" } }] }));
});

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import * as library from "autoapi";
import { tree } from "../support/command.ts";
import { project } from "../support/project.ts";

const { Failure, map, normalize, render, run, serialize } = library;

test("the package exports only what the manual promises", () => {
  assert.deepEqual(Object.keys(library).sort(), [
    "Failure",
    "map",
    "normalize",
    "render",
    "run",
    "serialize",
  ]);
});

test("the stages as functions give the pages that run writes", async () => {
  const cwd = project();
  const { outputs, warnings } = await run("pipeline.yaml", { cwd });
  assert.deepEqual([outputs[0].files, warnings], [3, []]);
  const pages = {};
  for await (const { path, content } of render(map(normalize(serialize({ dirs: ["src"] }, { cwd })))))
    pages[path] = content;
  const { ".autoapi-manifest.json": _, ...written } = tree(join(cwd, "out"));
  assert.deepEqual(pages, written);
});

test("run takes a pipeline as data, and reports warnings to the caller", async () => {
  const cwd = project({ "src/kiln/broken.py": "class\n" });
  const codes = [];
  const stages = [
    { serialize: [{ dirs: ["src"] }] },
    { normalize: {} },
    { map: {} },
    { render: [{ out: "api", format: "md" }] },
  ];
  await run({ stages }, { cwd, onWarning: ({ code }) => codes.push(code) });
  assert.deepEqual(codes, ["syntax"]);
  assert.ok("api/kiln/index.md" in tree(cwd));
});

test("a stage checks the records and settings that it is given", async () => {
  const failure = (code) => (error) => error instanceof Failure && error.code === code;
  await assert.rejects(map([{ schema: "api", version: 1 }]).next(), failure("bad-record"));
  await assert.rejects(map([], { pubic: true }).next(), failure("unknown-key"));
});

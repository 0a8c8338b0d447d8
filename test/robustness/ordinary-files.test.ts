import assert from "node:assert/strict";
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { autoapi, build, folder, root, succeed, tree } from "../support/command.ts";
import { apiLine, pipeline, project, SOURCE } from "../support/project.ts";

const encodings = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16 and CRLF, as PowerShell writes": (text) =>
    Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16 with no mark": (text) => Buffer.from(text, "utf16le"),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  "blank lines": (text) => `\n\n${text.replaceAll("\n", "\n\n")}`,
};
const doclets = ["größe", "tea"].map((name) => ({
  kind: "function",
  name,
  longname: name,
  scope: "global",
  description: "Très bon.",
}));
const clean = `${JSON.stringify(doclets, null, 2)}\n`;
const layouts = {
  "compact JSON": () => JSON.stringify(doclets),
  "several documents": () => doclets.map((doclet) => JSON.stringify([doclet])).join(""),
  "one entry to a line": () => doclets.map((doclet) => JSON.stringify(doclet)).join("\n"),
  "log lines ahead": (text) =>
    `> tea@1.0.0 docs\n[info] Parsing {2} files\n\x1b[33mWARNING: "x": unknown\x1b[0m\n${text}`,
};

const expected = succeed(["normalize"], { input: clean }).stdout;
for (const [name, change] of Object.entries({ ...encodings, ...layouts })) {
  test(`a dump with ${name} gives the same records`, () => {
    const { stdout, stderr } = succeed(["normalize", "dump.json"], {
      cwd: folder({ "dump.json": change(clean) }),
    });
    assert.match(stdout, /größe.*Très bon/);
    assert.deepEqual([stdout, stderr], [expected, ""]);
  });
}

const pages = build(join(project(), "src"), "--title", "Töpfe").pages;
const terse =
  "stages:\n- serialize: { dirs: src, ignore: x }\n- normalize\n- map:\n- render: { out: out, title: Töpfe }\n";
for (const [name, change] of Object.entries({ ...encodings, "single values for lists": () => terse })) {
  test(`a pipeline file with ${name} gives the same pages`, () => {
    const cwd = project({ "pipeline.yaml": change(pipeline({ render: "{ out: out, title: Töpfe }" })) });
    succeed(["run"], { cwd });
    assert.deepEqual(tree(join(cwd, "out")), pages);
  });
}

test("a dump or pipeline file in a legacy code page is refused, with the line and the cause", () => {
  const cwd = project({
    "dump.json": Buffer.from(clean, "latin1"),
    "pipeline.yaml": Buffer.from(terse, "latin1"),
  });
  assert.match(
    autoapi(["normalize", "dump.json"], { cwd }).stderr,
    /^dump.json:4:1: error: .*not UTF-8.*\[encoding\]/,
  );
  assert.match(autoapi(["run"], { cwd }).stderr, /^pipeline.yaml:5:1: error: .*not UTF-8/);
});

test("docfx pages can be joined and piped", () => {
  const api = join(root, "fixtures/dotnet/api");
  const input = Object.entries(tree(api))
    .filter(([name]) => name !== "toc.yml" && name.endsWith(".yml"))
    .map(([, text]) => text)
    .join("");
  assert.equal(succeed(["normalize"], { input }).stdout, succeed(["normalize", api]).stdout);
});

test("the output does not depend on the folder, the order of files, the locale or the time zone", () => {
  const files = {
    ...SOURCE,
    "src/kiln/Ica.py": "ä = z = I = i = 1",
    "src/kiln/ica.py": "",
    "a.jsonl": apiLine("Iz"),
    "b.jsonl": apiLine("iä"),
  };
  const here = folder(files);
  const there = join(folder(), "mes données", "migrations");
  cpSync(folder(Object.fromEntries(Object.entries(files).reverse())), there, { recursive: true });
  for (const format of ["rst", "html"]) {
    const flags = ["--format", format, "--member-order", "alphabetical", "--out"];
    succeed(["build", "src", "a.jsonl", "b.jsonl", ...flags, "out"], {
      cwd: here,
      env: { LC_ALL: "C", TZ: "UTC" },
    });
    const paths = ["b.jsonl", "a.jsonl", "src"].map((path) => join(there, path));
    succeed(["build", ...paths, ...flags, join(there, "out")], {
      cwd: "/",
      env: { LC_ALL: "tr_TR.UTF-8", TZ: "Pacific/Kiritimati" },
    });
  }
  assert.deepEqual(tree(join(there, "out")), tree(join(here, "out")));
  assert.equal(
    succeed(["serialize", join(there, "src")]).stdout,
    succeed(["serialize", "src"], { cwd: here }).stdout,
  );
});

test("links to folders are followed only when asked, and their cycles end", () => {
  const cwd = project({ "elsewhere/extra.py": "X = 1" });
  symlinkSync("../../elsewhere", join(cwd, "src/kiln/linked"));
  symlinkSync("..", join(cwd, "src/kiln/up"));
  symlinkSync("../src/kiln", join(cwd, "elsewhere/back"));
  symlinkSync("loop", join(cwd, "src/kiln/loop"));
  const modules = (...flags) => Object.keys(build(join(cwd, "src"), ...flags).pages).slice(2);
  assert.deepEqual(modules(), ["kiln/index.rst", "kiln/oven/index.rst"]);
  assert.deepEqual(modules("--follow-symlinks"), [
    "kiln/index.rst",
    "kiln/linked/extra/index.rst",
    "kiln/linked/index.rst",
    "kiln/oven/index.rst",
  ]);
});

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { build, folder, root, tree } from "../support/command.ts";
import { sphinx } from "../support/sphinx.ts";
import { readTree } from "./support.ts";

const fixture = join(root, "fixtures/go");
const dumps = join(root, "../shared/dumps/godocjson");
const go = (...args: string[]) =>
  spawnSync("go", args, { encoding: "utf8", env: { ...process.env, GOOS: "linux", GOARCH: "amd64" } }).stdout;
const goRoot = go("env", "GOROOT")?.trim();

test("the fixture has a page for each package, whose links stock Sphinx resolves", () => {
  const { out, pages } = build(fixture, "--strict");
  const top = pages["go/example.com/throttle/index.rst"] ?? "";
  assert.deepEqual(top.match(/^.*(?=\n---)/gm), [
    "Choosing a method",
    "Packages",
    "Index",
    "Variables",
    "Types",
  ]);
  assert.match(top, /It returns :ref:`ErrTooLarge <[^>]+>`, :ref:`ErrStopped </);
  assert.match(pages["go/example.com/throttle/keyed/index.rst"] ?? "", /:ref:`throttle\.Limiter </);
  assert.deepEqual(sphinx(out, "dummy").warnings, []);
});

test("a link leads to the type, and a field or parameter of the same name is no link", () => {
  const source = `// Package p uses [errors].
package p
type Handler int
// Server calls a [Handler].
type Server struct { Handler Handler; x int }
func Join(errors []error)`;
  const page = build(folder({ "go.mod": "module p", "p.go": source })).pages["go/p/index.rst"] ?? "";
  assert.match(page, /calls a :ref:`Handler <go-p-handler>`/);
  assert.match(page, /^ +Handler :ref:`Handler <go-p-handler>`$/m);
  assert.match(page, /^ +func Join\(errors \[\]error\)$/m);
});

test("own_page_level method builds in stock Sphinx too", () => {
  assert.deepEqual(sphinx(build(fixture, "--own-page-level", "method").out, "dummy").warnings, []);
});

test("every name in the real godocjson dumps is on its package's page", {
  skip: !existsSync(dumps) && "../shared/dumps is not here",
}, () => {
  const { out, pages } = build(dumps, "--strict");
  for (const file of Object.keys(tree(dumps))) {
    const names: string[] = [];
    const { importPath } = JSON.parse(readFileSync(join(dumps, file), "utf8"), (_, value) => {
      if (value?.packageName) names.push(...(value.names ?? [value.name]));
      return value;
    });
    const words = new Set(
      pages[`go/${importPath}/index.rst`]?.match(
        /(?<=^ +(?:func |type |const |var |func \(.*\) )?)\w+|(?<=^func [\w.]*)\w+$/gm,
      ),
    );
    assert.ok(names.length > 0);
    assert.deepEqual(
      names.filter((name) => !words.has(name)),
      [],
      file,
    );
  }
  assert.deepEqual(sphinx(out, "dummy").warnings, []);
});

/** The names that `go doc -all` declares, with members as `Type.Member`. */
function namesInGoDoc(text: string): string[] {
  const names: string[] = [];
  let block: string | undefined;
  for (const line of text.slice(text.search(/^(CONSTANTS|VARIABLES|FUNCTIONS|TYPES)$/m)).split("\n")) {
    const top = /^(?:func (?:\(\w* ?\*?(\w+).*?\) )?|type |const |var )([A-Z]\w*)/.exec(line);
    const member = /^\t\*?(?:[a-z]+\.)?([A-Z]\w*(?:, [A-Z]\w*)*)(?![\w:])/.exec(line);
    if (top) names.push(top[1] ? `${top[1]}.${top[2]}` : `${top[2]}`);
    if (/^(const|var) \($/.test(line)) block = "";
    else if (/^type .* (struct|interface) \{$/.test(line))
      block = `${top?.[2]}${line.includes("interface {") ? "!" : "."}`;
    else if (/^[)}]/.test(line)) block = undefined;
    // In an interface, only a method is a member. An embedded interface has no name of its own.
    else if (member && block !== undefined && (!block.endsWith("!") || /^\t\w+\(/.test(line))) {
      names.push(...(member[1] ?? "").split(", ").map((name) => block?.replace("!", ".") + name));
    }
  }
  return names;
}

for (const path of ["net/http", "slices", "sync/atomic"]) {
  test(`the exported names of ${path} are those of go doc -all`, {
    skip: !goRoot && "Go is not installed",
  }, async () => {
    const { objects, warnings } = await readTree(
      {},
      { dirs: [join(goRoot, "src", path)], ignore: ["http/*/*"] },
    );
    const ours = [...objects.keys()].flatMap((id = "") =>
      id.startsWith(`${path}.`) ? [id.slice(path.length + 1)] : [],
    );
    assert.deepEqual(ours.sort(), namesInGoDoc(go("doc", "-all", path)).sort());
    assert.deepEqual(warnings, []);
  });
}

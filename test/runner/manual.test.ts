import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { globbySync } from "globby";
import { root } from "../support/command.ts";

const read = (pattern) =>
  globbySync(pattern, { cwd: root, absolute: true }).map((path) => [path, readFileSync(path, "utf8")]);

test("every diagnostic code is in the manual", () => {
  const manual = readFileSync(join(root, "docs/diagnostics.md"), "utf8");
  const calls = read("{records,runner,stages}/**/*.ts").flatMap(([, text]) => [
    ...text.matchAll(/(?:warn|[Ff]ailure|Refusal)\(\s*"([a-z-]+)",/g),
  ]);
  assert.ok(calls.length > 50);
  assert.deepEqual(
    calls.map(([, code]) => code).filter((code) => !manual.includes(`\`${code}\``)),
    [],
  );
});

test("the manual's links lead to files", () => {
  const links = read(["README.md", "docs/*.md"]).flatMap(([path, text]) =>
    [...text.replace(/```[\s\S]*?```|`[^`\n]*`/g, "x").matchAll(/\]\((?!\w+:|#)([^)#]+)/g)].map(([, href]) =>
      join(dirname(path), href),
    ),
  );
  assert.ok(links.length > 20);
  assert.deepEqual(
    links.filter((path) => !existsSync(path)),
    [],
  );
});

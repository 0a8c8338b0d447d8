/** Sets up what the tests need, then runs them: all, or the files that are named. */
import { spawnSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { globbySync } from "globby";
import { root } from "./project.ts";
import { testEnvironments } from "./python-environment.ts";

for (const create of Object.values(testEnvironments)) create();

const named = process.argv.slice(2);
const files = named.length > 0 ? named : globbySync("test/**/*.test.ts", { cwd: root }).sort();
const args = [
  "--import",
  "tsx",
  "--test",
  "--test-reporter=spec",
  `--test-concurrency=${availableParallelism()}`,
  ...files,
];
process.exitCode = spawnSync(process.execPath, args, { cwd: root, stdio: "inherit" }).status ?? 1;

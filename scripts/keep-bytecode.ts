/** Takes the bundle through ordinary runs, so that V8 compiles what those need, and keeps that bytecode. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadBundle } from "../runner/load-bundle.ts";
import { root } from "./project.ts";

const { entries, keepBytecode } = loadBundle(join(root, "dist"));
const scratch = mkdtempSync(join(tmpdir(), "autoapi-"));
process.chdir(scratch);
const source = JSON.stringify(join(root, "fixtures", "python"));
const outputs = "[{ out: rst }, { out: html, format: html }]";
writeFileSync(
  "pipeline.yaml",
  `intermediates: kept\nstages: [serialize: { dirs: ${source} }, normalize, map, render: ${outputs}]`,
);
for (const command of [
  "run",
  "run",
  "validate kept/serialize.jsonl kept/normalize.jsonl",
  "render kept/map.jsonl --out rst",
]) {
  await entries.commandLine(command.split(" "));
}
keepBytecode();
process.chdir(root);
rmSync(scratch, { recursive: true });

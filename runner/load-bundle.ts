/** Loads the bundle with the bytecode that the build kept for it, which spares a run from compiling it. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";

type Entries = typeof import("./entries.ts");

export interface Bundle {
  entries: Entries;
  /** Keeps the bytecode of every function that has run so far. */
  keepBytecode(): void;
}

export function loadBundle(folder: string): Bundle {
  const filename = join(folder, "bundle.cjs");
  const bytecode = join(folder, "bundle.bytecode");
  const source = `(function (module, require, __filename) {${readFileSync(filename, "utf8")}\n})`;
  // V8 ignores the bytecode of another version, and compiles as usual.
  const script = new Script(source, {
    filename,
    cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
  });
  const module = { exports: {} as Entries };
  script.runInThisContext()(module, createRequire(filename), filename);
  return { entries: module.exports, keepBytecode: () => writeFileSync(bytecode, script.createCachedData()) };
}

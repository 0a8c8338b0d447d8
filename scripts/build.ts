/** Builds dist/: compiles what would otherwise be compiled on every run, then bundles. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { compileSchemas } from "./compile-schemas.ts";
import { root } from "./project.ts";

rmSync(join(root, "build"), { recursive: true, force: true });
compileSchemas();

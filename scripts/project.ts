/** Paths and schemas of this checkout, for the build scripts. */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

export type SchemaDocument = Record<string, unknown> & {
  title: string;
  $defs?: Record<string, Record<string, unknown>>;
};

/** Every schema in schemas/, by its short name. */
export function readSchemas(): Map<string, SchemaDocument> {
  const files = readdirSync(join(root, "schemas")).filter((file) => file.endsWith(".schema.json"));
  return new Map(
    files
      .sort()
      .map((file) => [
        file.replace(".schema.json", ""),
        JSON.parse(readFileSync(join(root, "schemas", file), "utf8")) as SchemaDocument,
      ]),
  );
}

export function writeProjectFile(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), content);
}

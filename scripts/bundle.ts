/** Bundles the executables and the library into dist/, with the licences of what they contain. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build, type Metafile } from "esbuild";
import { assets, readAsset } from "../records/assets.ts";
import { root, writeProjectFile } from "./project.ts";

export async function bundle(): Promise<void> {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: ["runner/bin/*.ts", "runner/index.ts"],
    entryNames: "[name]",
    outdir: "dist",
    bundle: true,
    // Each dynamic import becomes a file of its own, which is read only by the runs that need it.
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    minifyWhitespace: true,
    minifySyntax: true,
    legalComments: "none",
    metafile: true,
    logLevel: "warning",
    // Bundled CommonJS packages call require() for Node's own modules.
    banner: {
      js: 'import{createRequire as $createRequire}from"node:module";const require=$createRequire(import.meta.url);',
    },
  });
  for (const name of assets) writeProjectFile(`dist/assets/${name}`, readAsset(name));
  writeProjectFile("dist/LICENSES.txt", licences(metafile));
}

function licences({ inputs }: Metafile): string {
  const paths = [...Object.keys(inputs), ...assets.map((name) => `node_modules/${name}`)];
  const packages = new Set(paths.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const texts = [...packages].map((folder) => {
    const read = (file: string) => readFileSync(join(root, folder, file), "utf8");
    const { name, version, license } = JSON.parse(read("package.json")) as Record<string, string>;
    const file = readdirSync(join(root, folder)).find((file) => /^licen[cs]e/i.test(file));
    return `${name} ${version} (${license})\n\n${file ? read(file).trim() : ""}\n`;
  });
  return [...new Set(texts)].sort().join(`\n${"-".repeat(80)}\n\n`);
}

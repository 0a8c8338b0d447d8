// Stands in for `docfx metadata CONFIG`. It writes one class for each file that the configuration names,
// where docfx would: in --output or else `output`, and then in `dest`.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, parse, relative, resolve } from "node:path";
import { parseArgs } from "node:util";

const text = { type: "string" };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { output: text, outputFormat: text, property: text },
});
const [command, config] = positionals;
if (command !== "metadata" || values.property === "Fail=true") {
  console.log("error: MSB4019: the SDK was not found");
  process.exit(1);
}

const base = dirname(config);
const { metadata } = JSON.parse(readFileSync(config, "utf8").replace(/^\s*\/\/.*/gm, ""));
for (const { src, output = "", dest = "", outputFormat = "mref" } of metadata) {
  const folder = resolve(values.output ?? join(base, output), dest);
  mkdirSync(folder, { recursive: true });
  if ((values.outputFormat ?? outputFormat) !== "mref") continue;
  writeFileSync(join(folder, "toc.yml"), "### YamlMime:TableOfContent\nitems: []\n");
  for (const file of src.flatMap(({ src = "", files }) => files.map((each) => resolve(base, src, each)))) {
    const { name } = parse(file);
    const item = { uid: `Lib.${name}`, type: "Class", name, source: { path: relative(base, file) } };
    writeFileSync(
      join(folder, `${item.uid}.yml`),
      `### YamlMime:ManagedReference\nitems:\n- ${JSON.stringify(item)}\n`,
    );
  }
}
console.log("Build succeeded.");

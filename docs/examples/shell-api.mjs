// Prints an api record for each shell script that is named. A function is documented by the ## lines above it.
import { readFileSync } from "node:fs";
import { basename } from "node:path";

for (const path of process.argv.slice(2)) {
  const functions = readFileSync(path, "utf8").matchAll(/^((?:##.*\n)+)(\w+)\(\)/gm);
  const children = [...functions].map(([, comment, name]) => ({
    type: "function",
    name,
    signature: `${name}()`,
    docstring: comment.replace(/^## ?/gm, "").trim(),
  }));
  const module = { type: "module", name: basename(path, ".sh"), markup: "markdown", children };
  console.log(JSON.stringify({ schema: "api", version: 1, language: "shell", ...module }));
}

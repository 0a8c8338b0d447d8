/** Compiles templates/ into build/templates/, so that a run needs only Handlebars' small runtime. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { globbySync } from "globby";
import Handlebars from "handlebars";
import { root, writeProjectFile } from "./project.ts";

const FORMATS = ["rst", "md", "html"];

export function compileTemplates(): void {
  const cwd = join(root, "templates");
  for (const format of FORMATS) {
    const suffix = `.${format}.hbs`;
    const entries = globbySync(`**/*${suffix}`, { cwd })
      .sort()
      .map((file) => {
        const spec = Handlebars.precompile(readFileSync(join(cwd, file), "utf8"), {
          noEscape: format !== "html",
          preventIndent: format === "html",
        });
        return `  [${JSON.stringify(file.slice(0, -suffix.length))}, ${spec}],\n`;
      });
    writeProjectFile(`build/templates/${format}.js`, `export const templates = [\n${entries.join("")}];\n`);
  }
  const loaders = FORMATS.map((format) => `  ${format}: () => import("./${format}.js"),\n`);
  writeProjectFile("build/templates/index.js", `export const builtIn = {\n${loaders.join("")}};\n`);
  writeProjectFile(
    "build/templates/index.d.ts",
    `export const builtIn: Record<"${FORMATS.join('" | "')}", () => Promise<{ templates: [string, TemplateSpecification][] }>>;\n`,
  );
}

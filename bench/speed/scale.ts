/** Input many times the usual size, made of renamed copies of real input. */
import { execFileSync } from "node:child_process";
import { appendFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/project.ts";
import { contest, verdict } from "./contest.ts";
import { autoapi, countIn, countRst, folder, inNewFolder, sourceOf } from "./setup.ts";

export async function tenTimes(rounds: number): Promise<void> {
  const django = sourceOf("django");
  const copies = (count: number) => {
    const files = Array.from({ length: count }, (_, n) =>
      django.map((file) => file.map((text) => text.replace(/\bdjango\b/g, `djang${n}`))),
    );
    return folder(Object.fromEntries(files.flat()));
  };
  const result = await contest("Renamed copies of Django, to reST", rounds, {
    one: inNewFolder("1 copy", [...autoapi, "build", copies(1)], countRst),
    ten: inNewFolder("10 copies", [...autoapi, "build", copies(10)], countRst),
  });
  verdict("ten copies, in times one", result.ten.seconds / result.one.seconds, "at most", 12);
}

export async function largeDump(rounds: number): Promise<void> {
  const cwd = folder({ "package.json": "{}" });
  execFileSync("npm", ["install", "--silent", "--ignore-scripts", "lodash@4.17.21"], { cwd });
  const jsdoc = join(root, "node_modules", "jsdoc", "jsdoc.js");
  const dump = execFileSync(process.execPath, [jsdoc, "-X", "lodash.js"], {
    cwd: join(cwd, "node_modules", "lodash"),
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const doclets = dump.trim().slice(1, -1);

  const file = join(cwd, "dump.json");
  appendFileSync(file, "[");
  for (let copy = 0; statSync(file).size < 300e6; copy++) {
    const renamed = doclets
      .replace(/("(?:longname|memberof)": ")([^".#~]+)/g, `$1$2${copy}`)
      .replaceAll('"filename": "lodash', `$&${copy}`);
    appendFileSync(file, (copy > 0 ? "," : "") + renamed);
  }
  appendFileSync(file, "]");

  const normalize = ["sh", "-c", 'exec "$@" > api.jsonl', "-", ...autoapi, "normalize", file];
  const result = await contest(`A jsdoc dump of ${Math.round(statSync(file).size / 1e6)} MB`, rounds, {
    ours: inNewFolder("autoapi normalize", normalize, (top) => countIn(top, "api.jsonl", /"id":/g)),
  });
  verdict("peak memory in MB", result.ours.mebibytes * 1.048576, "at most", 300);
}

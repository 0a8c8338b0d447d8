/** Lists the files below a folder, in an order that does not depend on the disk. */
import { realpathSync } from "node:fs";
import { basename, join } from "node:path";
import type { Context } from "./context.ts";
import { fnmatcher } from "./fnmatch.ts";
import { compareText } from "./order.ts";

export interface Search {
  /** fnmatch patterns for file names. */
  patterns: readonly string[];
  /** fnmatch patterns for paths to leave out. */
  ignore?: readonly string[];
  follow_symlinks?: boolean;
  /** Names of folders not to enter, beside hidden ones, node_modules and __pycache__. */
  skip?: readonly string[];
}

/** The matching files, relative to `folder`, with `/` between their parts. */
export async function findFiles(folder: string, search: Search, { files }: Context): Promise<string[]> {
  const { globbySync } = await import("globby");
  const cwd = realpathSync(files.resolve(folder));
  const wanted = fnmatcher(search.patterns);
  const ignored = fnmatcher(search.ignore ?? []);
  const ignore = ["node_modules", "__pycache__", ...(search.skip ?? [])].map((name) => `**/${name}/**`);
  return globbySync("**", { cwd, ignore, followSymbolicLinks: search.follow_symlinks ?? false })
    .filter((path) => wanted(basename(path)) && !ignored(join(basename(cwd), path)))
    .sort(compareText);
}

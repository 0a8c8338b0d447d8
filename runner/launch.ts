/** What every executable does first. It is small, so that `--version` loads nothing else. */
import module from "node:module";
import { version } from "./version.ts";

export async function launch(...command: string[]): Promise<void> {
  const argv = process.argv.slice(2);
  if (argv[0] === "--version") return console.log(version);
  // From Node 22, compiled code can be kept between runs.
  (module as { enableCompileCache?(): unknown }).enableCompileCache?.();
  await (await import("./cli.ts")).main([...command, ...argv]);
}

/** Runs a pipeline file again whenever something that it read changes. */
import { dirname, resolve, sep } from "node:path";
import { setTimeout } from "node:timers/promises";
import { UsageFailure } from "../records/diagnostics.ts";
import { WatchedFiles } from "./cache/watched-files.ts";
import type { Plan } from "./pipeline-file.ts";
import { type FileResult, type FileRun, runFile } from "./run-file.ts";

/** An editor saves a file in several steps. This is how long to wait for the last. */
const SETTLE_MS = 5;

/** Goes on until `signal` aborts. `since` is the reading of `performance.now()` at which the run began. */
export async function watch(
  request: FileRun,
  onRun: (result: FileResult | Error, since: number) => void,
  signal?: AbortSignal,
): Promise<void> {
  let changes = 0;
  let wake = () => {};
  const files = new WatchedFiles(dirname(resolve(request.file)), request.cache, () => {
    changes++;
    wake();
  });
  signal?.addEventListener("abort", () => wake());
  const adjust = (loaded: Plan) => {
    const plan = request.adjust?.(loaded) ?? loaded;
    watchPrograms(plan, files);
    return plan;
  };

  try {
    for (let since = 0; !signal?.aborted; since = performance.now()) {
      const before = changes;
      const result = await runFile({ ...request, adjust }, files).catch((error: unknown) =>
        error instanceof Error ? error : new Error(String(error)),
      );
      if (since === 0 && result instanceof UsageFailure) throw result;
      onRun(result, since);
      if (changes === before && !signal?.aborted)
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      for (let settled = -1; settled !== changes; await setTimeout(SETTLE_MS)) settled = changes;
    }
  } finally {
    files.close();
  }
}

/** Marks the run's own output, and watches the files and folders that `run:` programs are given. */
function watchPrograms({ stages, intermediates }: Plan, files: WatchedFiles): void {
  const outputs = [intermediates ?? [], ...stages.flatMap((step) => step.render?.map(({ out }) => out) ?? [])]
    .flat()
    .map((out) => files.resolve(out));
  const inputs = stages
    .flatMap((step) => step.serialize?.flatMap(({ dirs, files }) => dirs ?? files ?? []) ?? [])
    .map((path) => files.resolve(path) + sep);
  const own = outputs.filter(
    (out) => !inputs.some((input) => input.startsWith(out + sep)) && out !== files.root,
  );
  files.isOutput = (path) => own.some((out) => (path + sep).startsWith(out + sep));

  const visit = (path: string) => {
    if (files.kind(path) !== "folder" || files.isOutput(files.resolve(path))) return;
    for (const entry of files.list(path)) {
      if (entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name)) visit(`${path}/${entry.name}`);
    }
  };
  const words = stages.flatMap((step) => [
    ...(step.run ?? []),
    ...(step.serialize?.flatMap(({ run }) => run ?? []) ?? []),
  ]);
  for (const word of words.filter((word) => /^[^-\0/][^\0]{0,200}$/.test(word))) visit(word);
}

/** Keeps a copy of a stream in a file, which is replaced whole, and only if it changes. */
import { appendFileSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { onExit } from "signal-exit";
import type { Context } from "../records/context.ts";
import { errorCode, Failure, writeFailure } from "../records/diagnostics.ts";
import { digestFile } from "../records/digest.ts";
import { isRunning } from "../records/folder-lock.ts";
import { encodeMarker, encodeRecord } from "../records/stream.ts";

export async function* keep<T extends object>(
  records: AsyncIterable<T>,
  stage: string,
  path: string,
  { files }: Context,
): AsyncGenerator<T> {
  const file = files.resolve(path);
  const prefix = `.${basename(file)}.part-`;
  const part = join(dirname(file), prefix + process.pid);
  const discard = () => rmSync(part, { force: true });
  const release = onExit(discard);
  let batch = encodeMarker(stage, "start");
  try {
    mkdirSync(dirname(file), { recursive: true });
    for (const name of readdirSync(dirname(file))) {
      const isAbandoned = name.startsWith(prefix) && !isRunning(Number(name.slice(prefix.length)));
      if (isAbandoned) rmSync(join(dirname(file), name), { force: true });
    }
    discard();
    for await (const record of records) {
      batch += encodeRecord(record);
      if (batch.length > 1 << 20) {
        appendFileSync(part, batch);
        batch = "";
      }
      yield record;
    }
    appendFileSync(part, batch + encodeMarker(stage, "end"));
    const isSame =
      existsSync(file) &&
      statSync(file).size === statSync(part).size &&
      digestFile(file) === digestFile(part);
    if (!isSame) renameSync(part, file);
  } catch (error) {
    throw error instanceof Failure || !errorCode(error) ? error : writeFailure(files.show(path), error);
  } finally {
    if (existsSync(part)) discard();
    release();
  }
}

/** Keeps the dumps of jsdoc, TypeDoc and docfx, which take far longer than all our own work. */
import type { Cache, Context, Warning } from "../../records/context.ts";
import { collect } from "../stages.ts";
import type { Store } from "./store.ts";

interface Kept<T> {
  records: T[];
  warnings: Warning[];
}

export function toolCache(store: Store): Cache {
  return async function* <T>(
    slot: string,
    key: string,
    produce: (context: Context) => AsyncIterable<T>,
    context: Context,
  ) {
    let kept = store.get<Kept<T>>(slot, key);
    if (!kept) {
      const warnings: Warning[] = [];
      kept = {
        records: await collect(produce({ ...context, warn: (...warning) => warnings.push(warning) })),
        warnings,
      };
      store.set(slot, key, kept);
    }
    for (const [code, message, place] of kept.warnings) context.warn(code, message, place ?? undefined);
    yield* kept.records;
  };
}

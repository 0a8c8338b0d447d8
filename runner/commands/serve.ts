/** `autoapi serve`. */
import type { Arguments } from "../flags.ts";
import { fileRunOf, watchAloud } from "./run.ts";

export async function serve(operands: string[], args: Arguments): Promise<void> {
  await watchAloud(fileRunOf(operands, args));
}

/** Runs commands in turn, several times over, and prints their medians and ratios. */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { newestPython } from "../../scripts/python-environment.ts";

export interface Sample {
  seconds: number;
  mebibytes: number;
  output: string;
}

export interface Contestant {
  name: string;
  /** One run, from a clean start. */
  run(): Sample | Promise<Sample>;
  /** The number of objects that the last run documented. */
  count?(sample: Sample): number;
}

export interface Median {
  seconds: number;
  mebibytes: number;
}

const python = newestPython();

export function measure(argv: string[], cwd?: string, env: Record<string, string> = {}): Sample {
  const wrapper = join(import.meta.dirname, "measure.py");
  return JSON.parse(
    execFileSync(python, [wrapper, ...argv], { cwd, env: { ...process.env, ...env }, encoding: "utf8" }),
  ) as Sample;
}

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] ?? 0) + (sorted[sorted.length >> 1] ?? 0)) / 2;
}

export async function contest<Key extends string>(
  title: string,
  rounds: number,
  contestants: Record<Key, Contestant>,
): Promise<Record<Key, Median>> {
  const entries = (Object.entries(contestants) as [Key, Contestant][]).map(([key, contestant]) => ({
    key,
    contestant,
    samples: [] as Sample[],
    objects: "",
  }));
  for (let round = 0; round < rounds; round++) {
    for (const entry of entries) {
      const sample = await entry.contestant.run();
      entry.samples.push(sample);
      entry.objects = String(entry.contestant.count?.(sample) ?? "");
    }
  }
  console.log(`\n${title} (medians of ${rounds})`);
  const medians = entries.map(({ key, contestant, samples, objects }) => {
    const seconds = median(samples.map((sample) => sample.seconds));
    const mebibytes = median(samples.map((sample) => sample.mebibytes));
    const memory = mebibytes > 0 ? `${mebibytes.toFixed(0)} MiB` : "";
    console.log(
      `  ${contestant.name.padEnd(44)}${seconds.toFixed(3).padStart(9)} s${memory.padStart(10)}${objects && `${objects.padStart(8)} objects`}`,
    );
    return [key, { seconds, mebibytes }];
  });
  return Object.fromEntries(medians) as Record<Key, Median>;
}

export function verdict(what: string, value: number, bound: "at least" | "at most", target: number): void {
  const isMet = bound === "at least" ? value >= target : value <= target;
  console.log(
    `  ${isMet ? "met   " : "MISSED"} ${what}: ${value.toFixed(2)} (${bound} ${Number(target.toFixed(2))})`,
  );
}

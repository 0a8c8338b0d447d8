/** Why the parser gives up on a file, and the bounds past which it does. */

export const bounds = {
  /** Open brackets and f-string fields. This is CPython's own limit. */
  brackets: 200,
  /** Levels of indentation, likewise. */
  blocks: 100,
  /** Tokens that are read in one file. Function bodies are not. */
  tokens: 2_000_000,
  /** The rough size of one file's api record. */
  output: 64 * 1024 * 1024,
} as const;

export class Refusal extends Error {
  readonly code: "syntax" | "limit";
  /** Where in the source text the fault is. */
  readonly offset: number;

  constructor(code: "syntax" | "limit", message: string, offset: number) {
    super(message);
    this.code = code;
    this.offset = offset;
  }
}

export function invalid(message: string, offset: number): Refusal {
  return new Refusal("syntax", message, offset);
}

export function tooMany(what: string, bound: number, offset: number): Refusal {
  return new Refusal("limit", `there are more than ${bound} ${what}`, offset);
}

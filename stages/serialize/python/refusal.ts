/** Why the parser gives up on a file, and the bounds past which it does. */

export const bounds = {
  /** Open brackets and f-string fields. This is CPython's own limit. */
  brackets: 200,
  /** Levels of indentation, likewise. */
  blocks: 100,
  /** Clauses of one statement, such as an `if` with its `elif`s. */
  clauses: 1000,
  /** Tokens directly within one line or one pair of brackets. */
  tokens: 2_000_000,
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

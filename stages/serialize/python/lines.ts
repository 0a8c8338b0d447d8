/** A cursor over the logical lines of a file. */
import { endOfContinuation, endOfLogicalLine, endOfPhysicalLine } from "./skip.ts";
import { type Token, tokenizeLine } from "./tokens.ts";

export class Lines {
  readonly source: string;
  /** Where the next logical line starts. */
  start = 0;
  /** Its indentation in columns, or -1 at the end of the file. */
  indent = 0;
  /** Where the code of the last logical line ended. Only comments and white space lie from here to `start`. */
  lastEnd = 0;

  // The physical line that was last asked for. Questions come nearly in order, so counting goes on from it.
  #number = 1;
  #from = 0;
  #to: number;

  constructor(source: string) {
    this.source = source;
    this.#to = endOfPhysicalLine(source, 0);
    this.#findLine(0);
  }

  /** Takes the next logical line as tokens. There is at least one. */
  read(): Token[] {
    const tokens = tokenizeLine(this.source, this.start);
    this.lastEnd = tokens.at(-1)?.end ?? this.start;
    this.#findLine(endOfPhysicalLine(this.source, this.lastEnd) + 1);
    return tokens;
  }

  /** Passes over the lines that are indented further than `indent`. */
  skipBlock(indent: number): void {
    while (this.indent > indent) {
      this.lastEnd = endOfLogicalLine(this.source, this.start);
      this.#findLine(endOfPhysicalLine(this.source, this.lastEnd) + 1);
    }
  }

  /** The number of the physical line that holds an offset, from 1. */
  numberAt(offset: number): number {
    while (offset > this.#to && this.#to < this.source.length) {
      this.#from = this.#to + 1;
      this.#to = endOfPhysicalLine(this.source, this.#from);
      this.#number++;
    }
    while (offset < this.#from) {
      this.#to = this.#from - 1;
      this.#from = this.#to === 0 ? 0 : this.source.lastIndexOf("\n", this.#to - 1) + 1;
      this.#number--;
    }
    return this.#number;
  }

  #findLine(from: number): void {
    const { source } = this;
    let column = 0;
    // A backslash within the indentation fixes its width, unless there is none yet.
    let fixed = 0;
    let at = from;
    while (at < source.length) {
      const character = source[at++];
      if (character === " ") column++;
      else if (character === "\n" || character === "#") {
        if (character === "#") at = endOfPhysicalLine(source, at) + 1;
        column = fixed = 0;
      } else if (character === "\t") column += 8 - (column % 8);
      else if (character === "\f") column = 0;
      else if (character === "\\") {
        at = endOfContinuation(source, at - 1);
        fixed ||= column;
      } else {
        this.start = at - 1;
        this.indent = fixed || column;
        return;
      }
    }
    this.start = source.length;
    this.indent = -1;
  }
}

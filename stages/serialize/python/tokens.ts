/** Splits code into tokens. A pair of brackets is one token, which is opened only if its contents matter. */
import { bounds, invalid, tooMany } from "./refusal.ts";
import { endOfContinuation, endOfGroup, endOfPhysicalLine, endOfString } from "./skip.ts";

export interface Token {
  kind: "name" | "keyword" | "number" | "string" | "group" | "operator";
  /** A name in form NFKC, a keyword, an operator, or a group's opening bracket. Empty for a literal. */
  text: string;
  source: string;
  start: number;
  end: number;
}

// True, False and None are left out, as they stand where names do.
const keywords = new Set(
  `and as assert async await break class continue def del elif else except finally for from global if
  import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/),
);
const word = /[\w\x80-\uffff]+/y;
const asciiWord = /\w+/y;
const identifier = /^[_\p{XID_Start}]\p{XID_Continue}*/u;
const stringPrefix = /^(?:[ubftr]|[bft]r|r[bft])$/i;
const number = /0[xX][\da-fA-F_]+|0[oObB][\d_]+|(?:\d[\d_]*\.?|\.\d)[\d_]*(?:[eE][-+]?\d[\d_]*)?[jJ]?/y;
const operator = /\.\.\.|->|!=|(?:\*\*|\/\/|<<|>>|[-+*/%@&|^<>=:])=?|[.,;~!]/y;

/** The tokens from `from` to the end of the logical line. */
export function tokenizeLine(source: string, from: number): Token[] {
  return tokenize(source, from, source.length, true);
}

/** The tokens between a group's brackets. */
export function inside({ source, start, end }: Token): Token[] {
  return tokenize(source, start + 1, end - 1, false);
}

export function tokenize(source: string, from: number, to: number, oneLine: boolean): Token[] {
  const tokens: Token[] = [];
  let at = from;
  while (at < to) {
    const character = source[at];
    if (character === " " || character === "\t" || character === "\f") at++;
    else if (character === "\\") at = endOfContinuation(source, at);
    else if (character === "\n" || character === "#") {
      if (oneLine) break;
      at = endOfPhysicalLine(source, at) + 1;
    } else {
      const token = tokenAt(source, at);
      if (tokens.push(token) > bounds.tokens) throw tooMany("tokens in one statement", bounds.tokens, from);
      at = token.end;
    }
  }
  return tokens;
}

function tokenAt(source: string, start: number): Token {
  const first = source.charAt(start);
  switch (first) {
    case "(":
    case "[":
    case "{":
      return { kind: "group", text: first, source, start, end: endOfGroup(source, start) };
    case '"':
    case "'":
      return { kind: "string", text: "", source, start, end: endOfString(source, start) };
    case ",":
      return { kind: "operator", text: first, source, start, end: start + 1 };
    case ")":
    case "]":
    case "}":
      throw invalid(`"${first}" closes nothing`, start);
  }
  const code = source.charCodeAt(start);
  const letter = code | 0x20;
  if ((letter >= 0x61 && letter <= 0x7a) || first === "_" || code >= 0x80) return wordAt(source, start);
  let end = matchEnd(number, source, start);
  if (end > start) return { kind: "number", text: "", source, start, end };
  end = matchEnd(operator, source, start);
  if (end > start) return { kind: "operator", text: source.slice(start, end), source, start, end };
  throw strayCharacter(source, start);
}

/** A name, a keyword, or a string with a prefix. */
function wordAt(source: string, start: number): Token {
  const end = matchEnd(asciiWord, source, start);
  const next = end < source.length ? source.charCodeAt(end) : 0;
  if (next >= 0x80) return unicodeNameAt(source, start);
  const text = source.slice(start, end);
  if ((next === 0x22 || next === 0x27) && stringPrefix.test(text)) {
    return { kind: "string", text: "", source, start, end: endOfString(source, end) };
  }
  return { kind: keywords.has(text) ? "keyword" : "name", text, source, start, end };
}

function unicodeNameAt(source: string, start: number): Token {
  const end = matchEnd(word, source, start);
  const text = source.slice(start, end);
  const valid = identifier.exec(text)?.[0].length ?? 0;
  if (valid < text.length) throw strayCharacter(source, start + valid);
  return { kind: "name", text: text.normalize("NFKC"), source, start, end };
}

function matchEnd(pattern: RegExp, source: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(source) ? pattern.lastIndex : start;
}

function strayCharacter(source: string, at: number): Error {
  const code = source.codePointAt(at)?.toString(16).toUpperCase().padStart(4, "0");
  return invalid(`the character U+${code} is not valid here`, at);
}

/** The index of the first such token that is not among the parameters of a lambda, or -1. */
export function find(tokens: readonly Token[], text: string, from = 0): number {
  let lambdas = 0;
  for (let index = from; index < tokens.length; index++) {
    const found = tokens[index]?.text;
    if (found === "lambda") lambdas++;
    else if (lambdas > 0) lambdas -= found === ":" ? 1 : 0;
    else if (found === text) return index;
  }
  return -1;
}

/** The runs of tokens between separators. A run may be empty. */
export function split(tokens: readonly Token[], separator: string): Token[][] {
  const runs: Token[][] = [];
  let from = 0;
  for (let at = find(tokens, separator); at >= 0; at = find(tokens, separator, from)) {
    runs.push(tokens.slice(from, at));
    from = at + 1;
  }
  runs.push(tokens.slice(from));
  return runs;
}

/** The items of a list with commas, which may end in one. */
export function items(tokens: readonly Token[]): Token[][] {
  const runs = split(tokens, ",");
  if (runs.at(-1)?.length === 0) runs.pop();
  if (runs.some((run) => run.length === 0)) {
    const comma = tokens.find(({ text }, index) => text === "," && (tokens[index - 1]?.text ?? ",") === ",");
    throw invalid("something is missing before this comma", comma?.start ?? 0);
  }
  return runs;
}

/** Whether a token is a whole operand, so that a bracket after it is a call or a subscript. */
export function isOperand(token: Token | undefined): boolean {
  return (
    token !== undefined && ((token.kind !== "operator" && token.kind !== "keyword") || token.text === "...")
  );
}

/** The name, if the tokens are `a` or `a.b.c`. */
export function dottedName(tokens: readonly Token[]): string | undefined {
  let name = "";
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    if (!token || (index % 2 === 0 ? token.kind !== "name" : token.text !== ".")) return undefined;
    name += token.text;
  }
  return tokens.length % 2 === 1 ? name : undefined;
}

/** Parses as much of a Python expression as names, constants and conditions need. The rest is `opaque`. */

type Shape =
  /** A name or a dotted name. `None`, `True` and `False` are names too. */
  | { kind: "name"; name: string }
  | { kind: "string"; value: string }
  | { kind: "number"; value: number }
  | { kind: "tuple" | "list" | "set"; items: Expression[] }
  | { kind: "dict"; entries: [Expression, Expression][] }
  | { kind: "attribute"; of: Expression; name: string }
  | { kind: "subscript"; of: Expression; items: Expression[] }
  | { kind: "slice"; parts: (Expression | undefined)[] }
  | { kind: "call"; callee: Expression; items: Expression[]; keywords: Map<string, Expression> }
  | { kind: "unary"; operator: string; of: Expression }
  /** Operands of `or`, of `and`, of comparisons, or of arithmetic, whose precedence is not worked out. */
  | { kind: "chain"; items: Expression[]; operators: string[] }
  | { kind: "conditional"; test: Expression; whenTrue: Expression; whenFalse: Expression }
  | { kind: "opaque" };

export type Expression = Shape & { text: string; start: number };
export type Call = Extract<Expression, { kind: "call" }>;

const identifier = String.raw`[A-Za-z_\x80-\uffff][\w\x80-\uffff]*`;
const dotted = String.raw`${identifier}(?:\.${identifier})*`;
const quoted = (q: string) =>
  String.raw`${q}{3}[^${q}\\]*(?:(?:\\.|${q}(?!${q}{2}))[^${q}\\]*)*${q}{3}|${q}(?!${q}{2})[^${q}\\]*(?:\\.[^${q}\\]*)*${q}`;
const tokenPattern = new RegExp(
  String.raw`\s*([A-Za-z]{0,2}(?:${quoted('"')}|${quoted("'")})|${identifier}|\.?\d(?:[eE][-+]|[\w.])*|\.{3}|\*\*|//|<<|>>|[<>=!:]=|[^\s"']|$)`,
  "sy",
);
const wholeName = new RegExp(`^${dotted}$`);
const callStart = new RegExp(String.raw`^(${dotted})\s*\(`);
const nameStart = /^[A-Za-z_\x80-\uffff]/;

const operators = [
  ["or"],
  ["and"],
  ["<", ">", "<=", ">=", "==", "!=", "in", "not", "is"],
  ["+", "-", "*", "/", "//", "%", "@", "**", "|", "&", "^", "<<", ">>"],
].map((level) => new Set(level));
const closers = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);
const lengthLimit = 1_000_000;
const depthLimit = 50;
const refusal = Symbol("refusal");

export function isDottedName(text: string): boolean {
  return text.length < lengthLimit && wholeName.test(text);
}

/** The `f` of text that starts as `f(`. It saves parsing the many values that are of no interest. */
export function calleeOf(text: string): string | undefined {
  return text.length < lengthLimit ? callStart.exec(text)?.[1] : undefined;
}

export function parseExpression(text: string): Expression {
  if (isDottedName(text)) return { kind: "name", name: text, text, start: 0 };
  try {
    if (text.length < lengthLimit) return new Parser(text).whole();
  } catch (error) {
    if (error !== refusal) throw error;
  }
  return { kind: "opaque", text, start: 0 };
}

export function parseCall(text: string): Call | undefined {
  const expression = parseExpression(text);
  return expression.kind === "call" ? expression : undefined;
}

class Parser {
  readonly #text: string;
  #token = "";
  #start = 0;
  /** Where the token before this one ends. */
  #end = 0;
  #depth = 0;

  constructor(text: string) {
    this.#text = text;
    this.#next();
  }

  whole(): Expression {
    const start = this.#start;
    const { items, hasComma } = this.#items("", () => this.#expression());
    return items[0] && !hasComma ? items[0] : this.#node(start, { kind: "tuple", items });
  }

  #next(): string {
    const token = this.#token;
    this.#end = tokenPattern.lastIndex = this.#start + token.length;
    const found = tokenPattern.exec(this.#text)?.[1];
    if (found === undefined) throw refusal;
    this.#token = found;
    this.#start = tokenPattern.lastIndex - found.length;
    return token;
  }

  #take(token: string): boolean {
    if (this.#token !== token) return false;
    this.#next();
    return true;
  }

  #node(start: number, shape: Shape): Expression {
    return Object.assign(shape, { start, text: this.#text.slice(start, this.#end) });
  }

  #nested(parse: () => Expression): Expression {
    const depth = this.#depth++;
    if (depth > depthLimit) throw refusal;
    const expression = parse();
    this.#depth = depth;
    return expression;
  }

  /** Passes over tokens, and whole brackets, up to one of `stops` or a closing bracket. */
  #skipTo(...stops: string[]): void {
    for (let level = 0; this.#token !== ""; this.#next()) {
      if (closers.has(this.#token)) level++;
      else if (")]}".includes(this.#token) ? level-- === 0 : level === 0 && stops.includes(this.#token))
        return;
    }
  }

  #expression(): Expression {
    return this.#nested(() => {
      const start = this.#start;
      if (this.#take("lambda")) {
        this.#skipTo(":");
        if (!this.#take(":")) throw refusal;
        this.#expression();
        return this.#node(start, { kind: "opaque" });
      }
      const whenTrue = this.#chain(0);
      if (this.#token === "for" || this.#token === "async" || this.#token === ":=") {
        this.#skipTo();
        return this.#node(start, { kind: "opaque" });
      }
      if (!this.#take("if")) return whenTrue;
      const test = this.#chain(0);
      if (!this.#take("else")) throw refusal;
      return this.#node(start, { kind: "conditional", test, whenTrue, whenFalse: this.#expression() });
    });
  }

  #chain(level: number): Expression {
    const start = this.#start;
    const known = operators[level];
    if (!known) return this.#operand();
    if (level === 2 && this.#take("not")) {
      return this.#node(start, {
        kind: "unary",
        operator: "not",
        of: this.#nested(() => this.#chain(level)),
      });
    }
    const first = this.#chain(level + 1);
    if (!known.has(this.#token)) return first;
    const chain: Shape = { kind: "chain", items: [first], operators: [] };
    while (known.has(this.#token)) {
      let operator = this.#next();
      if (operator === "not" || (operator === "is" && this.#token === "not")) operator += ` ${this.#next()}`;
      chain.operators.push(operator);
      chain.items.push(this.#chain(level + 1));
    }
    return this.#node(start, chain);
  }

  #operand(): Expression {
    const start = this.#start;
    if (["-", "+", "~", "*", "**", "await"].includes(this.#token)) {
      const operator = this.#next();
      // Unpacking takes a whole sum: `*a + b` is `*(a + b)`.
      const of = this.#nested(() => (operator.startsWith("*") ? this.#chain(3) : this.#operand()));
      return this.#node(start, { kind: "unary", operator, of });
    }
    let of = this.#atom();
    for (let count = 0; count < depthLimit; count++) {
      if (this.#take(".")) {
        const name = this.#next();
        if (!isDottedName(name)) throw refusal;
        of = this.#node(
          start,
          of.kind === "name" ? { kind: "name", name: `${of.name}.${name}` } : { kind: "attribute", of, name },
        );
      } else if (this.#take("[")) {
        of = this.#node(start, { kind: "subscript", of, items: this.#items("]", () => this.#slice()).items });
      } else if (this.#take("(")) of = this.#node(start, this.#call(of));
      else return of;
    }
    throw refusal;
  }

  #items<Item>(closer: string, parse: () => Item): { items: Item[]; hasComma: boolean } {
    const items: Item[] = [];
    let hasComma = false;
    while (!this.#take(closer)) {
      items.push(parse());
      if (this.#take(",")) hasComma = true;
      else if (this.#token !== closer) throw refusal;
    }
    return { items, hasComma };
  }

  #slice(): Expression {
    const start = this.#start;
    const parts: (Expression | undefined)[] = [];
    do parts.push([":", ",", "]"].includes(this.#token) ? undefined : this.#expression());
    while (this.#take(":"));
    return parts.length === 1 && parts[0] ? parts[0] : this.#node(start, { kind: "slice", parts });
  }

  #call(callee: Expression): Shape {
    const items: Expression[] = [];
    const keywords = new Map<string, Expression>();
    this.#items(")", () => {
      const item = this.#expression();
      if (this.#take("=")) keywords.set(item.text, this.#expression());
      else items.push(item);
    });
    return { kind: "call", callee, items, keywords };
  }

  #atom(): Expression {
    const start = this.#start;
    if (isString(this.#token)) {
      const parts: (string | undefined)[] = [];
      while (isString(this.#token)) parts.push(stringValue(this.#next()));
      return this.#node(
        start,
        parts.includes(undefined) ? { kind: "opaque" } : { kind: "string", value: parts.join("") },
      );
    }
    const token = this.#next();
    if (nameStart.test(token)) return this.#node(start, { kind: "name", name: token });
    if (/^\.?\d/.test(token))
      return this.#node(start, { kind: "number", value: Number(token.replaceAll("_", "")) });
    if (token === "...") return this.#node(start, { kind: "opaque" });
    if (token === "{") return this.#node(start, this.#braces());
    const closer = closers.get(token);
    if (!closer) throw refusal;
    const { items, hasComma } = this.#items(closer, () => this.#expression());
    if (token === "(" && items[0] && !hasComma) return items[0];
    return this.#node(start, { kind: token === "(" ? "tuple" : "list", items });
  }

  #braces(): Shape {
    const items: Expression[] = [];
    const entries: [Expression, Expression][] = [];
    this.#items("}", () => {
      const item = this.#expression();
      if (this.#take(":")) entries.push([item, this.#expression()]);
      else items.push(item);
    });
    if (items.length === 0) return { kind: "dict", entries };
    return entries.length === 0 ? { kind: "set", items } : { kind: "opaque" };
  }
}

function isString(token: string): boolean {
  return token.endsWith('"') || token.endsWith("'");
}

const escapes = new Map(Object.entries({ n: "\n", t: "\t", r: "\r", "\\": "\\", "'": "'", '"': '"' }));

/** Bytes and strings with replacement fields have no value here. */
function stringValue(token: string): string | undefined {
  const opening = token.search(/["']/);
  const prefix = token.slice(0, opening).toLowerCase();
  if (!["", "r", "u"].includes(prefix)) return undefined;
  const quotes = token.length - opening >= 6 && token[opening] === token[opening + 1] ? 3 : 1;
  const body = token.slice(opening + quotes, -quotes);
  if (prefix === "r") return body;
  return body.replace(/\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|.)/gs, (whole, code: string) =>
    code.length > 1 ? String.fromCharCode(Number.parseInt(code.slice(1), 16)) : (escapes.get(code) ?? whole),
  );
}

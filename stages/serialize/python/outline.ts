/** Parses the block structure of a file: suites, definitions and compound statements. Function bodies are skipped. */
import type { Decorator } from "../../../records/generated/declaration.ts";
import type {
  PythonClass,
  PythonClause,
  PythonDump,
  PythonFunction,
  PythonStatement,
} from "../../../records/generated/python.ts";
import { assignments, bindingsOf, type Scope } from "./bindings.ts";
import { commentAbove, commentBeside } from "./comments.ts";
import { expressionAfter } from "./expressions.ts";
import { Lines } from "./lines.ts";
import { bounds, invalid, tooMany } from "./refusal.ts";
import { addBases, addSignatureComment, decoratorOf, parametersOf, typeParametersOf } from "./signatures.ts";
import { type Documentation, docstringOf } from "./strings.ts";
import type { Tables } from "./tables.ts";
import { headerTargets } from "./targets.ts";
import { find, split, type Token } from "./tokens.ts";

export type Outline = Pick<PythonDump, "docstring" | "docstring_line" | "body">;

/** A suite that is being read. */
interface Suite {
  scope: Scope;
  body: PythonStatement[];
  /** What a string would document if it came next: the suite's owner, or the targets of an assignment. */
  undocumented: Partial<Documentation>[];
}

/** The first line of a clause or definition. */
interface Header {
  keyword: Token;
  indent: number;
  /** The tokens between the keyword and the colon. */
  tokens: Token[];
  /** The statements after the colon, if the suite is on the same line. */
  rest: Token[];
}

const constructors = new Set(["__init__", "__post_init__", "__attrs_post_init__"]);

/** The clauses that may follow each clause of a compound statement. */
const followers = new Map<string, readonly PythonClause["keyword"][]>([
  ["if", ["elif", "else"]],
  ["elif", ["elif", "else"]],
  ["try", ["except", "finally"]],
  ["except", ["except", "else", "finally"]],
  ["else", ["finally"]],
  ["for", ["else"]],
  ["while", ["else"]],
]);
const laterClause = /(?:elif|else|except|finally)(?![\w\x80-\uffff])/y;
const mayBeDocstring = /[rRuU]?['"]|\(/y;

/** Throws a Refusal if the text is not Python. */
export function outlineOf(source: string, tables: Tables): Outline {
  return new Parser(source, tables).module();
}

class Parser {
  readonly #lines: Lines;
  readonly #docstringOf: (tokens: readonly Token[]) => Documentation | undefined;
  #depth = 0;

  constructor(source: string, tables: Tables) {
    this.#lines = new Lines(source);
    this.#docstringOf = (tokens) => docstringOf(tokens, this.#lines, tables);
  }

  module(): Outline {
    const documentation: Partial<Documentation> = {};
    const suite: Suite = { scope: { kind: "module" }, body: [], undocumented: [documentation] };
    this.#block(-1, 0, () => this.#statement(suite));
    return { ...documentation, body: suite.body };
  }

  /** Reads statements at `indent` until the text returns to the `outer` indentation or further. */
  #block(outer: number, indent: number, readStatement: () => void): void {
    const lines = this.#lines;
    if (this.#depth++ >= bounds.blocks) throw tooMany("levels of indentation", bounds.blocks, lines.start);
    while (lines.indent === indent) readStatement();
    if (lines.indent > outer) throw invalid("this indentation matches no block", lines.start);
    this.#depth--;
  }

  #suite(header: Header, suite: Suite): PythonStatement[] {
    if (header.rest.length > 0) this.#simpleLine(header.rest, suite, header.indent);
    else this.#block(header.indent, this.#lines.indent, () => this.#statement(suite));
    return suite.body;
  }

  #statement(suite: Suite): void {
    const lines = this.#lines;
    const { indent, lastEnd } = lines;
    let tokens = lines.read();
    const decorators: Decorator[] = [];
    while (tokens[0]?.text === "@") {
      decorators.push(decoratorOf(tokens[0], tokens.slice(1)));
      if (lines.indent !== indent) throw invalid("a definition must follow this decorator", tokens[0].start);
      tokens = lines.read();
    }
    const isAsync = tokens[0]?.text === "async";
    const keyword = tokens[isAsync ? 1 : 0]?.text;
    if (keyword === "def" || keyword === "class") {
      const header = this.#header(tokens, indent);
      if (suite.scope.kind === "constructor") lines.skipBlock(indent);
      else if (keyword === "class") suite.body.push(this.#class(header, decorators));
      else suite.body.push(this.#function(header, decorators, isAsync, suite.scope));
    } else if (decorators.length > 0) {
      throw invalid("only a definition can follow a decorator", tokens[0]?.start ?? 0);
    } else if (
      keyword === "if" ||
      keyword === "try" ||
      keyword === "with" ||
      keyword === "for" ||
      keyword === "while"
    ) {
      addCompound(suite, this.#clauses(keyword, this.#header(tokens, indent), suite.scope));
    } else if (keyword === "match" && tokens.length > 2 && tokens.at(-1)?.text === ":") {
      addCompound(suite, this.#cases(this.#header(tokens, indent), suite.scope));
    } else {
      this.#simpleLine(tokens, suite, indent, lastEnd);
      return;
    }
    suite.undocumented = [];
  }

  /** Reads simple statements with semicolons between them. `lastEnd` is given if they start their line. */
  #simpleLine(tokens: Token[], suite: Suite, indent: number, lastEnd?: number): void {
    const lines = this.#lines;
    const statements = split(tokens, ";");
    if (statements.at(-1)?.length === 0) statements.pop();
    statements.forEach((statement, index) => {
      const first = statement[0];
      if (!first) throw invalid("a statement is missing before a semicolon", lines.lastEnd);
      const docstring = suite.undocumented.length > 0 ? this.#docstringOf(statement) : undefined;
      document(suite.undocumented, docstring);
      suite.undocumented = [];
      if (docstring) return;

      const isLast = index === statements.length - 1;
      const gap = isLast ? lines.source.slice(lines.lastEnd, lines.start) : "";
      const site = {
        scope: suite.scope,
        line: lines.numberAt(first.start),
        gap,
        docstringOf: this.#docstringOf,
      };
      for (const binding of bindingsOf(statement, site)) {
        suite.body.push(binding);
        if (binding.kind === "assignment" || binding.kind === "type_alias") suite.undocumented.push(binding);
      }
      if (suite.undocumented.length === 0) return;
      if (index === 0 && lastEnd !== undefined)
        document(suite.undocumented, commentAbove(lines, lastEnd, first.start));
      if (isLast) document(suite.undocumented, commentBeside(lines, indent));
    });
  }

  #header(tokens: Token[], indent: number): Header {
    const at = tokens[0]?.text === "async" ? 1 : 0;
    const keyword = tokens[at];
    const colon = find(tokens, ":");
    if (!keyword || colon < 0) throw invalid("a colon is missing here", this.#lines.lastEnd);
    if (colon === tokens.length - 1 && this.#lines.indent <= indent) {
      throw invalid(`an indented block must follow "${keyword.text}"`, keyword.start);
    }
    return { keyword, indent, tokens: tokens.slice(at + 1, colon), rest: tokens.slice(colon + 1) };
  }

  #class(header: Header, decorators: Decorator[]): PythonClass {
    const line = this.#lines.numberAt(header.keyword.start);
    const { name, typeParameters, group, after } = definitionParts(header);
    if (after[0]) throw invalid("a colon is expected here", after[0].start);
    const definition: PythonClass = { kind: "class", name, line, end_line: line, body: [] };
    if (decorators.length > 0) definition.decorators = decorators;
    if (typeParameters) definition.type_params = typeParametersOf(typeParameters);
    if (group) addBases(definition, group);
    this.#suite(header, { scope: { kind: "class" }, body: definition.body, undocumented: [definition] });
    definition.end_line = this.#lines.numberAt(this.#lines.lastEnd);
    return definition;
  }

  #function(header: Header, decorators: Decorator[], isAsync: boolean, scope: Scope): PythonFunction {
    const lines = this.#lines;
    const line = lines.numberAt(header.keyword.start);
    const { name, typeParameters, group, after } = definitionParts(header);
    if (!group) throw invalid(`the parameters of "${name}" are missing`, header.keyword.start);
    const parameters = parametersOf(group);
    const definition: PythonFunction = { kind: "function", name, line, end_line: line, parameters };
    if (isAsync) definition.is_async = true;
    if (decorators.length > 0) definition.decorators = decorators;
    if (typeParameters) definition.type_params = typeParametersOf(typeParameters);
    if (after[0]) {
      if (after[0].text !== "->") throw invalid("a colon is expected here", after[0].start);
      definition.return_annotation = expressionAfter(after[0], after.slice(1));
    }
    addSignatureComment(definition, lines.source.slice(lines.lastEnd, lines.start));

    const receiver = parameters[0];
    if (
      scope.kind === "class" &&
      constructors.has(name) &&
      receiver &&
      (receiver.kind ?? "positional_only") === "positional_only"
    ) {
      const inner: Scope = { kind: "constructor", receiver: receiver.name };
      const body = this.#suite(header, { scope: inner, body: [], undocumented: [definition] });
      if (body.length > 0)
        definition.attributes = body.filter((statement) => statement.kind === "assignment");
    } else this.#skipBody(header, definition);
    definition.end_line = lines.numberAt(lines.lastEnd);
    return definition;
  }

  /** Takes a function's docstring and passes over the rest. */
  #skipBody({ rest, indent }: Header, definition: PythonFunction): void {
    const first = rest.length > 0 ? rest : this.#peek(mayBeDocstring) ? this.#lines.read() : undefined;
    if (first) document([definition], this.#docstringOf(split(first, ";")[0] ?? []));
    if (rest.length === 0) this.#lines.skipBlock(indent);
  }

  #clauses(opening: PythonClause["keyword"], header: Header, scope: Scope): PythonClause[] {
    const clauses = [this.#clause(opening, header, scope)];
    while (this.#lines.indent === header.indent) {
      const word = this.#peek(laterClause);
      const keyword = followers.get(clauses.at(-1)?.keyword ?? "")?.find((follower) => follower === word);
      if (!keyword || (keyword === "finally" && opening !== "try")) break;
      if (clauses.length >= bounds.clauses)
        throw tooMany("clauses in one statement", bounds.clauses, this.#lines.start);
      clauses.push(this.#clause(keyword, this.#header(this.#lines.read(), header.indent), scope));
    }
    if (opening === "try" && clauses.length === 1)
      throw invalid('"try" needs "except" or "finally"', header.keyword.start);
    return clauses;
  }

  #cases(match: Header, scope: Scope): PythonClause[] {
    const clauses: PythonClause[] = [];
    const { indent } = this.#lines;
    this.#block(match.indent, indent, () => {
      const header = this.#header(this.#lines.read(), indent);
      if (header.keyword.text !== "case") throw invalid('"case" is expected here', header.keyword.start);
      clauses.push(this.#clause("case", header, scope));
    });
    return clauses;
  }

  #clause(keyword: PythonClause["keyword"], header: Header, scope: Scope): PythonClause {
    const line = this.#lines.numberAt(header.keyword.start);
    const body =
      keyword === "for" || keyword === "with"
        ? assignments(headerTargets(keyword, header.tokens), scope, line)
        : [];
    const test = scope.kind === "constructor" ? undefined : testOf(header);
    return {
      keyword,
      ...(test && { test }),
      line,
      body: this.#suite(header, { scope, body, undocumented: [] }),
    };
  }

  /** What a pattern matches at the start of the next line. */
  #peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#lines.start;
    return pattern.exec(this.#lines.source)?.[0];
  }
}

/** Splits `name[T](parameters) -> result`, where all but the name may be absent. */
function definitionParts({ keyword, tokens }: Header) {
  const name = tokens[0];
  if (name?.kind !== "name") throw invalid(`a name must follow "${keyword.text}"`, keyword.start);
  let at = 1;
  const typeParameters = tokens[at]?.text === "[" ? tokens[at++] : undefined;
  const group = tokens[at]?.text === "(" ? tokens[at++] : undefined;
  return { name: name.text, typeParameters, group, after: tokens.slice(at) };
}

function testOf({ keyword, tokens }: Header): string | undefined {
  if (keyword.text === "if" || keyword.text === "elif") return expressionAfter(keyword, tokens);
  if (keyword.text !== "except" || tokens.length === 0) return undefined;
  const as = find(tokens, "as");
  return expressionAfter(keyword, tokens.slice(tokens[0]?.text === "*" ? 1 : 0, as < 0 ? undefined : as));
}

/** A constructor's branches depend on its arguments, so its attributes are kept without them. */
function addCompound({ scope, body }: Suite, clauses: PythonClause[]): void {
  if (scope.kind === "constructor")
    for (const clause of clauses) for (const statement of clause.body) body.push(statement);
  else if (clauses.some((clause) => clause.body.length > 0)) body.push({ kind: "compound", clauses });
}

function document(owners: readonly Partial<Documentation>[], documentation: Documentation | undefined): void {
  if (!documentation?.docstring) return;
  for (const owner of owners) {
    owner.docstring = documentation.docstring;
    owner.docstring_line = documentation.docstring_line;
  }
}

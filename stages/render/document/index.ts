/** Turns the documentation of an object, in whatever markup, into the markup of the output. */
import { blocksAfter, blocksBefore, docstringBlocks, hasFields } from "./assemble.ts";
import {
  type DocstringStyle,
  type Documented,
  isPageLevel,
  markupOf,
  partsOf,
  readerFor,
} from "./documentation.ts";
import { clean, oneLine } from "./lines.ts";
import { pythonRst } from "./python-rst.ts";
import type { Format, Link, Scope } from "./scope.ts";
import { firstSentence } from "./summary.ts";
import { type Inline, plainText } from "./tree.ts";
import { htmlWriter } from "./write/html.ts";
import { markdownWriter } from "./write/markdown.ts";
import { rstWriter } from "./write/rst.ts";

export type { Documented, Format, Link, Scope };

export interface DocumentWriter {
  /** The docstring and every structured section, with no trailing newline. */
  body(doc: Documented, scope: Scope): string;
  /** The first sentence as one line of inline markup, safe in a table cell. */
  summary(doc: Documented, scope: Scope): string;
  /** The first sentence as plain text. */
  plainSummary(doc: Documented): string;
  /** Plain text as inline markup. */
  escape(text: string): string;
  /** Inline code. */
  literal(text: string): string;
  link(label: string, link: Link, asCode?: boolean): string;
}

const writers = { rst: rstWriter, md: markdownWriter, html: htmlWriter };

export async function loadDocumentWriter(
  format: Format,
  style: DocstringStyle,
  _markups?: ReadonlySet<string>,
): Promise<DocumentWriter> {
  const writer = writers[format];
  const readerOf = (doc: Documented) => readerFor(markupOf(doc, style), clean(doc.docstring ?? ""));

  function docstringOf(doc: Documented, scope: Scope): string {
    if (!doc.docstring) return "";
    if (format === "rst" && doc.markup === "rst") {
      if (style === "verbatim") return doc.docstring.trimEnd();
      if (scope.language === "python") return pythonRst(doc, style, scope);
    }
    return writer.blocks(docstringBlocks(partsOf(doc, style), doc, readerOf(doc)), scope, isPageLevel(doc));
  }

  // A summary is shown in several tables and in the search index, and again for each copy of the object.
  const sentences = new Map<string, Inline[]>();
  function sentenceOf(doc: Documented): Inline[] {
    if (!doc.docstring) return [];
    const key = `${doc.markup} ${doc.docstring}`;
    let sentence = sentences.get(key);
    if (!sentence) {
      const prose = partsOf(doc, style).find((part) => part.kind === "prose");
      sentence = prose ? firstSentence(readerOf(doc)(prose.text)) : [];
      sentences.set(key, sentence);
    }
    return sentence;
  }

  return {
    body(doc, scope) {
      const docstring = docstringOf(doc, scope);
      if (!hasFields(doc)) return docstring;
      const read = readerOf(doc);
      const before = writer.blocks(blocksBefore(doc, read), scope, false);
      const after = writer.blocks(blocksAfter(doc, read), scope, false);
      return [before, docstring, after].filter(Boolean).join("\n\n");
    },
    summary: (doc, scope) => writer.line(sentenceOf(doc), scope),
    plainSummary: (doc) => oneLine(plainText(sentenceOf(doc))),
    escape: writer.escape,
    literal: writer.literal,
    link: (label, link, asCode = false) => writer.link(label, link, asCode),
  };
}

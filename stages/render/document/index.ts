/** Turns the documentation of an object, in whatever markup, into the markup of the output. */
import type { Declaration } from "../../../records/generated/declaration.ts";
import type { RenderOptions } from "../../../records/settings.ts";
import type { Format, Link, Scope } from "./scope.ts";

export type { Format, Link, Scope };

export interface DocumentWriter {
  /** The docstring and every structured section, with no trailing newline. */
  body(doc: Partial<Declaration>, scope: Scope): string;
  /** The first sentence as one line of inline markup, safe in a table cell. */
  summary(doc: Partial<Declaration>, scope: Scope): string;
  /** The first sentence as plain text. */
  plainSummary(doc: Partial<Declaration>): string;
  /** Plain text as inline markup. */
  escape(text: string): string;
  /** Inline code. */
  literal(text: string): string;
  link(label: string, link: Link, asCode?: boolean): string;
}

export async function loadDocumentWriter(
  _format: Format,
  _style: RenderOptions["docstring_style"],
  _markups: ReadonlySet<string>,
): Promise<DocumentWriter> {
  const escaped = (text: string) => text.replace(/[\\*`_|<]/g, "\\$&");
  const plainSummary = (doc: Partial<Declaration>) => doc.docstring?.trim().split("\n")[0] ?? "";
  return {
    body: (doc) => doc.docstring?.trim() ?? "",
    summary: (doc) => escaped(plainSummary(doc)),
    plainSummary,
    escape: escaped,
    literal: (text) => `\`\`${text}\`\``,
    link: (label, { href, role }) =>
      role ? `:${role}:\`${escaped(label)} <${href}>\`` : `\`${escaped(label)} <${href}>\`__`,
  };
}

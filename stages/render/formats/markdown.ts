/** CommonMark with tables, for GitHub, MkDocs and MyST. */

import { splitCode } from "../code.ts";
import { Names, relativePath } from "../paths.ts";
import { asWritten, buildDeclarations } from "../signature.ts";
import type { Node } from "../site.ts";
import type { Format, Setting } from "./format.ts";

export function createFormat({ site, links, writer }: Setting): Format {
  const pages = new Map<string, Names>();
  const anchors = new Map<Node, string>();
  for (const node of site.nodes) {
    if (!pages.has(node.page)) pages.set(node.page, new Names());
    const words = node.object.qual_name
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-");
    anchors.set(node, pages.get(node.page)?.claim(words || "_") ?? "");
  }
  return {
    anchor: (node) => anchors.get(node) ?? "",
    link({ node, url }, page) {
      if (!node) return url ? { href: url } : undefined;
      const file = node.page === page && !node.hasPage ? "" : `${relativePath(page, node.page)}.md`;
      return { href: node.hasPage ? file : `${file}#${anchors.get(node)}` };
    },
    code: (parts, link) =>
      parts
        .map(({ text, target }) => {
          const to = target && link(target);
          return to ? writer.link(text, to, true) : writer.escape(text);
        })
        .join(""),
    declarations(node) {
      const { object } = node;
      const written = (object.overloads ?? [object]).flatMap(({ signature }) => signature ?? []);
      const type = (code: string) =>
        splitCode(code, node, links)
          .map(({ text }) => text)
          .join("");
      return written.length > 0 ? written : buildDeclarations(object, { type, text: asWritten.text });
    },
  };
}

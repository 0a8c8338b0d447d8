/** Writes objects.inv, the list of names and addresses by which Sphinx projects link to this site. */
import { deflateSync } from "node:zlib";
import type { Links } from "../links.ts";
import { INDEX_PAGE, type Site } from "../site.ts";
import { directiveOf } from "../sphinx-domains.ts";
import { oneLine } from "../text.ts";
import type { Anchors } from "./anchors.ts";
import { fullName } from "./names.ts";

export function writeInventory(site: Site, links: Links, anchors: Anchors, title: string): Uint8Array {
  const lines = new Map<string, string>();
  const add = (name: string, type: string, priority: number, address: string, label = "-") => {
    // Sphinx finds the end of a name by looking for a type and a number after it.
    const key = `${oneLine(name)
      .trim()
      .replace(/\s+(?=-?\d)/g, "")} ${type}`;
    const short = address.endsWith(`#${name}`) ? `${address.slice(0, -name.length)}$` : address;
    if (!lines.has(key))
      lines.set(
        key,
        `${key} ${priority} ${short.replace(/(?<!#)\$$/, "%24")} ${oneLine(label).trim() || "-"}\n`,
      );
  };

  add(INDEX_PAGE, "std:doc", -1, `${INDEX_PAGE}.html`, title);
  for (const node of site.nodes) {
    const { id, language } = node.object;
    const address = `${node.page}.html#${anchors.of(node)}`;
    if (node.hasPage) add(node.page, "std:doc", -1, `${node.page}.html`, fullName(node));
    if (!links.isTarget(node)) continue;
    const type = /^(?:py|js):.*/.exec(directiveOf(node.object)?.name ?? "")?.[0];
    if (type)
      add(language === "python" ? id : fullName(node), type, type.endsWith(":module") ? 0 : 1, address);
    const former = language === "python" ? links.formerId(node) : undefined;
    if (type && former) add(former, type, -1, address);
    // Sphinx lowers the case of a label before it looks for it.
    if (language !== "python")
      add(`${language}-${id}`.toLowerCase(), "std:label", -1, address, fullName(node));
  }
  const header = [
    "Sphinx inventory version 2",
    `Project: ${oneLine(title)}`,
    "Version: ",
    "The remainder of this file is compressed using zlib.",
  ];
  return Buffer.concat([
    Buffer.from(header.map((line) => `# ${line}\n`).join("")),
    deflateSync([...lines.values()].join("")),
  ]);
}

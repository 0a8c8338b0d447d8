/** The helpers that only HTML templates have. docs/html.md describes them. */
import type { HelperDelegate, HelperOptions } from "handlebars";
import { ancestry } from "../ancestry.ts";
import { splitCode } from "../code.ts";
import { isSafeHref } from "../document/urls.ts";
import type { Format, Setting } from "../formats/format.ts";
import { Names, relativePath, slug } from "../paths.ts";
import { asWritten, buildDeclarations } from "../signature.ts";
import { ASSET_FOLDER, INDEX_PAGE, type Node } from "../site.ts";
import { oneLine } from "../text.ts";
import { nodeOf, type View } from "../view.ts";
import { type Anchors, pageHref } from "./anchors.ts";
import { type Linker, linkedParts } from "./declarations.ts";
import { diagram } from "./diagram.ts";
import { breakable, escaped, fullName, isModule, kindOf, shortName } from "./names.ts";
import { createNavigation, trailOf } from "./navigation.ts";
import { inheritedMembers, movedMembers, sampleOf } from "./related.ts";
import type { UserFiles } from "./user-files.ts";

/** A list of related names is cut here, so that no page grows with the project. */
const MOST_NAMES = 100;

/** These are often one line long, and a heading would only say their name twice. */
const SMALL_TYPES = new Set(["data", "attribute", "constant", "variable", "field", "property"]);

const pageOf = ({ data }: HelperOptions): string => data.root.page;

export function htmlHelpers(
  { site, links, writer }: Setting,
  anchors: Anchors,
  link: Format["link"],
  { logo, styles }: UserFiles,
): Record<string, HelperDelegate> {
  const navigation = createNavigation(site);
  let sections = { page: "", ids: new Names() };
  const linker = (from: Node, options: HelperOptions): Linker => {
    return (target) => link(target, pageOf(options), from);
  };
  const linkTo = (node: Node, page: string, label = escaped(oneLine(node.object.name))) =>
    `<a href="${anchors.href(node, page)}">${label}</a>`;
  const names = (nodes: Node[], page: string) => {
    const shown = nodes.slice(0, MOST_NAMES).map((node) => linkTo(node, page));
    const rest = nodes.length - shown.length;
    return `<code>${shown.join(", ")}</code>${rest > 0 ? ` and ${rest} more` : ""}`;
  };

  return {
    root: (options: HelperOptions) => relativePath(pageOf(options), ""),
    asset: (name: string, options: HelperOptions) =>
      escaped(relativePath(pageOf(options), `${ASSET_FOLDER}/${name}`)),
    logo: (options: HelperOptions) => logo && relativePath(pageOf(options), logo.path),
    extra_css: (options: HelperOptions) => styles.map(({ path }) => relativePath(pageOf(options), path)),
    href: (view: View | undefined, options: HelperOptions) =>
      view ? anchors.href(nodeOf(view), pageOf(options)) : pageHref(pageOf(options), INDEX_PAGE),
    safe_url: (url: string | undefined) => (url && isSafeHref(url) ? escaped(url) : ""),
    section_id(title: unknown, options: HelperOptions) {
      if (sections.page !== pageOf(options)) sections = { page: pageOf(options), ids: new Names() };
      return sections.ids.claim(`section-${slug(String(title))}`);
    },
    breakable: (name: string) => breakable(oneLine(name)),
    short_name: (view: View) => breakable(shortName(nodeOf(view))),
    kind: (view: View) => escaped(kindOf(nodeOf(view))),
    navigation: (view: View | undefined, options: HelperOptions) =>
      navigation(view && nodeOf(view), pageOf(options)),
    breadcrumbs: (view: View, options: HelperOptions) =>
      trailOf(nodeOf(view).parent).map((node) => ({
        name: shortName(node),
        href: pageHref(pageOf(options), node.page),
      })),
    has_heading: (view: View) => hasHeading(nodeOf(view)),
    has_signature(view: View) {
      const node = nodeOf(view);
      return !(node.hasPage || hasHeading(node)) || saysMoreThanTitle(node);
    },
    undeclared: (types: string[] | undefined, { signature }: View) =>
      types?.some((type) => !signature?.includes(type)),
    moved_members: (view: View, options: HelperOptions) =>
      movedMembers(nodeOf(view), links).map((node) =>
        linkTo(node, pageOf(options), breakable(fullName(node))),
      ),
    is_module: (view: View) => isModule(nodeOf(view)),
    modules_title: (view: View & { modules_title?: string }) =>
      view.language === "python" ? "Submodules" : escaped(view.modules_title ?? ""),
    is_deprecated: (view: View) => view.deprecated !== undefined,
    any_summary: (views: View[]) =>
      views.some((view) => writer.plainSummary(view) || sampleNames(nodeOf(view))),
    sample(view: View) {
      const names = sampleNames(nodeOf(view));
      return names && `<span class="sample">${escaped(names)}</span>`;
    },
    types(list: string[], view: View, options: HelperOptions) {
      const node = nodeOf(view);
      const types = list.map((type) => linkedParts(splitCode(type, node, links), linker(node, options)));
      return `<code>${types.join(", ")}</code>`;
    },
    subclass_links(view: View, options: HelperOptions) {
      const subclasses = links.subclasses(nodeOf(view));
      return subclasses.length > 0 ? names(subclasses, pageOf(options)) : "";
    },
    inherited_members: (view: View, options: HelperOptions) =>
      inheritedMembers(nodeOf(view), links).map(({ base, members }) => ({
        base: linkTo(base, pageOf(options)),
        count: members.length,
        is_long: members.length > 20,
        members: names(members, pageOf(options)),
      })),
    diagram: (view: View, options: HelperOptions) =>
      diagram(ancestry(nodeOf(view), links), linker(nodeOf(view), options)),
  };
}

function sampleNames(node: Node): string {
  return isModule(node) ? sampleOf(node).join(", ") : "";
}

function hasHeading({ parent, object }: Node): boolean {
  return parent !== undefined && isModule(parent) && !SMALL_TYPES.has(object.type);
}

/** `class Empty` needs no box beneath a title that reads the same. */
function saysMoreThanTitle(node: Node): boolean {
  const { signature, name, decorators, overloads } = node.object;
  if (decorators.length > 0 || overloads) return true;
  return (signature ?? buildDeclarations(node.object, asWritten)[0]) !== `${kindOf(node)} ${name}`;
}

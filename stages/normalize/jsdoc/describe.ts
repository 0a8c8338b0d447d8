/** Describes a symbol and its members as an api object. */
import type { ApiObject } from "../../../records/generated/api.ts";
import type {
  Declaration,
  Note,
  Parameter,
  Signature,
  TypeParameter,
} from "../../../records/generated/declaration.ts";
import { modifiers, notesOf, present, printCall, printName, printParameter } from "../ecmascript/fields.ts";
import { paragraphs, titleOfTag } from "../ecmascript/prose.ts";
import { codeSpan, escapeText } from "../markdown.ts";
import type { Details } from "./mentions.ts";
import { type Merged, merge } from "./merge.ts";
import type { Outline } from "./outline.ts";
import type { Node } from "./tree.ts";
import { listed, valueText, Writer } from "./writer.ts";

const visibilities = new Map<unknown, Declaration["visibility"]>([
  ["private", "private"],
  ["protected", "protected"],
  ["package", "internal"],
]);

/** Tags that jsdoc does not know, and that are for tools or have a field of their own. */
const withoutNote =
  /^(?:api|template|overload|satisfies|import|internal|defaultexport|category|ts-.*|eslint.*)$/;

export function describe(
  node: Node,
  outline: Outline,
  children = outline.membersOf(node),
  outerGenerics: string[] = [],
): ApiObject {
  const { type, id } = outline.item(node);
  const merged = merge(node);
  const { chief, details } = merged;
  const generics = [
    ...outerGenerics,
    ...typeParametersOf(details, new Writer(node, outline)).map(({ name }) => name),
  ];
  const writer = new Writer(node, outline, generics);
  const docstring = paragraphs(
    writer.prose(details.summary),
    writer.prose(details.classdesc),
    writer.prose(details.description),
  );
  const target = exportedAs(node, outline);
  if (target) return present({ type: "import", id, name: node.name, target, docstring });

  const isModule = type === "module" || type === "namespace";
  const isMember =
    node.parent !== undefined && !/^(?:module|namespace)$/.test(outline.item(node.parent).type);
  const isOfClass =
    isMember && node.parent && /^(?:class|interface|external)$/.test(outline.item(node.parent).type);
  const { isDefault } = node;
  const properties = modifiers({
    static: isOfClass && chief?.scope === "static",
    inner:
      type !== "type" &&
      !isDefault &&
      node.mentions.length > 0 &&
      node.mentions.every(({ scope }) => scope === "inner"),
    abstract: details.virtual,
    async: details.async,
    generator: details.generator,
    readonly: details.readonly,
    default: isDefault,
    global: outline.isGlobals(node),
  });
  const members = children.map((child) => describe(child, outline, undefined, generics));
  const construction = type === "class" ? describeConstructor(node, details, outline, generics) : undefined;
  const bases = listed(details.augments).map((base) => writer.typeText(base));
  const base = details.inherited && details.inherits?.replace(/[#.~][^#.~]*$/, "");
  return present({
    type,
    id,
    name: type === "namespace" ? fullName(node, outline) : node.name,
    docstring: construction?.docstring
      ? paragraphs(writer.prose(details.summary), writer.prose(details.classdesc))
      : docstring,
    ...(isModule && !details.params?.length
      ? {}
      : declare(node.name, type, properties, bases, merged, writer)),
    bases,
    implements: [...listed(details.implements), ...listed(details.mixes)].map((one) => writer.typeText(one)),
    deprecated:
      details.deprecated === true ? "" : details.deprecated ? writer.prose(details.deprecated) : undefined,
    since: details.since ?? undefined,
    examples: listed(details.examples)
      .map((example) => writer.example(example))
      .filter(Boolean),
    notes: describeNotes(node, details, writer),
    visibility:
      visibilityOf(details) ?? (chief || members.length === 0 ? undefined : sharedVisibility(members)),
    properties,
    inherited_from: base ? (writer.idOf(base) ?? base) : undefined,
    source:
      chief?.file.path && !outline.isGlobals(node)
        ? present({ path: chief.file.path, line: Math.max(chief.line, 0) || undefined })
        : undefined,
    children: [
      ...(construction ? [construction] : []),
      ...describeProperties(node, details, outline, writer),
      ...members,
    ],
    references: writer.references.list(),
  });
}

function fullName(node: Node, outline: Outline): string {
  const { parent, name } = node;
  return parent && !outline.isGlobals(parent) ? `${fullName(parent, outline)}.${name}` : name;
}

/** For `exports.a = b`: the id of `b`. */
function exportedAs(node: Node, outline: Outline): string | undefined {
  const [{ assigned = "", syntax = "", kind = "" } = {}, second] = node.mentions;
  if (second || syntax !== "Identifier" || kind !== "member" || !node.parent?.isModule) return undefined;
  const target = node.children.length === 0 ? outline.resolve(assigned, node.parent) : undefined;
  return target && target !== node && !target.isModule ? outline.item(target).id : undefined;
}

function declare(
  name: string,
  type: string,
  properties: string[],
  bases: string[],
  merged: Merged,
  writer: Writer,
): Partial<Declaration> {
  const { details, overloads } = merged;
  const words = (...wanted: string[]) =>
    wanted
      .filter((word) => properties.includes(word))
      .map((word) => `${word} `)
      .join("");
  const star = details.generator ? "*" : "";
  const type_params = typeParametersOf(details, writer);
  const generic =
    printName(name) + (type_params.length > 0 ? `<${type_params.map((one) => one.name).join(", ")}>` : "");
  const annotation = writer.type(details);
  const typed = (head: string) => (annotation ? `${head}: ${annotation}` : head);

  switch (type) {
    case "function":
    case "method":
    case "namespace":
    case "module": {
      const head = words("static", "async") + (type === "method" ? star : `function${star} `) + generic;
      if (overloads.length === 0) return { ...describeCall(head, details, writer), type_params };
      const described = (one: Details) =>
        present({ ...describeCall(head, one, writer), docstring: writer.prose(one.description) });
      return { overloads: overloads.map(described) };
    }
    case "class":
    case "interface":
    case "mixin":
    case "external": {
      const signature = `${type} ${generic}${bases.length > 0 ? ` extends ${bases.join(", ")}` : ""}`;
      return {
        ...(type !== "class" && details.params?.length ? describeCall("", details, writer) : {}),
        signature,
        type_params,
      };
    }
    case "type": {
      const isCallback = /^function$/i.test(annotation ?? "");
      const call = describeCall("", details, writer);
      const arrow = `(${(call.parameters ?? []).map(printParameter).join(", ")}) => ${call.return_annotation ?? "void"}`;
      const value =
        isCallback && (call.parameters || call.returns || details.description) ? arrow : annotation;
      const signature = `type ${generic}${value ? ` = ${value}` : ""}`;
      return { ...call, signature, type_params, value, is_type_alias: true };
    }
    case "enum":
      return { signature: typed(`enum ${generic}`), annotation };
    case "event":
      return { ...describeCall("", details, writer), signature: typed(`event ${generic}`), annotation };
    default: {
      const held = annotation ?? writer.type(details.returns?.[0] ?? details.params?.[0]);
      const value = valueOfMember(details, type === "constant");
      const keyword = type === "constant" && merged.chief?.kind === "constant" ? "const " : "";
      const head = words("static", "readonly") + keyword + generic;
      const signature = printParameter({
        name: head,
        annotation: held,
        default: value,
        optional: details.optional === true,
      });
      const returns = writer.outcomes(details.returns).filter(({ description }) => description);
      return { signature, annotation: held, value, returns, raises: writer.outcomes(details.exceptions) };
    }
  }
}

function describeCall(head: string, details: Details, writer: Writer): Signature {
  const documented = writer.parameters(details.params);
  const parameters = withUndocumented(documented, details.paramnames ?? []);
  const returns = writer.outcomes(details.returns);
  const result = [...new Set(returns.flatMap(({ annotation }) => annotation ?? []))].join(" | ");
  return present({
    signature: printCall(head, parameters, result && `: ${result}`),
    parameters,
    return_annotation: result,
    returns,
    yields: writer.outcomes(details.yields),
    raises: writer.outcomes(details.exceptions),
  });
}

/** Where `@param` tags name only some of the parameters in the code, the others are added in their places. */
function withUndocumented(documented: Parameter[], written: (string | null)[]): Parameter[] {
  const declared = written.map((text): Parameter => {
    const [, dots, name = "", value] =
      /^(\.{3})?(\{.*?\}(?= =|$)|\[.*?\](?= =|$)|[^=]*)(?: ?= ?(.*))?$/s.exec(text ?? "") ?? [];
    return present({ name: name.trim() || "options", kind: dots ? "variadic" : undefined, default: value });
  });
  const byName = new Map(documented.map((parameter) => [parameter.name, parameter]));
  const names = new Set(declared.map(({ name }) => name));
  // Tags that name other parameters know better than the code, which may read `arguments`.
  if (byName.size < documented.length || documented.some(({ name }) => !names.has(name))) return documented;
  // Parameters after the last documented one are often left out on purpose.
  const count = byName.size > 0 ? declared.findLastIndex(({ name }) => byName.has(name)) + 1 : undefined;
  return declared.slice(0, count).map((parameter) => {
    const merged = { ...parameter, ...byName.get(parameter.name) };
    return present({ ...merged, optional: merged.default === undefined && merged.optional });
  });
}

/** jsdoc has one doclet for a class and its constructor. `description` is the constructor's if both have a text. */
function describeConstructor(
  node: Node,
  details: Details,
  outline: Outline,
  generics: string[],
): ApiObject | undefined {
  const writer = new Writer(node, outline, generics);
  const call = describeCall(`new ${printName(node.name)}`, details, writer);
  const docstring = details.classdesc ? writer.prose(details.description) : "";
  if (details.hideconstructor || !(docstring || call.parameters || call.raises || call.returns))
    return undefined;
  const id = outline.claim(`${outline.item(node).id}.constructor`, "constructor");
  return present({
    type: "constructor",
    id,
    name: "constructor",
    docstring,
    ...call,
    references: writer.references.list(),
  });
}

/** The `@property` tags, but for those that have a doclet too, as the members of an enum do. */
function describeProperties(node: Node, details: Details, outline: Outline, writer: Writer): ApiObject[] {
  const taken = new Set(node.children.map(({ name }) => name));
  const fields = writer
    .parameters(details.properties)
    .filter(({ name }) => !taken.has(name.replace(/^"(.+)"$/s, "$1")));
  const field =
    (prefix: string) =>
    (parameter: Parameter): ApiObject => {
      const { name, annotation, default: value, optional, description, members = [] } = parameter;
      const id = outline.claim(`${prefix}.${name}`, "property");
      return present({
        type: "property",
        id,
        name,
        docstring: description,
        signature: printParameter({ ...parameter, name: printName(name) }),
        annotation,
        value,
        properties: modifiers({ optional: optional || value !== undefined }),
        references: writer.references.list().filter((reference) => annotation?.includes(reference.name)),
        children: members.map(field(id)),
      });
    };
  return fields.filter(({ name }) => name).map(field(outline.item(node).id));
}

function valueOfMember({ defaultvalue, literal }: Details, isConstant: boolean): string | undefined {
  // jsdoc copies a literal for a bare `@default`, without its quotes.
  const isLiteral =
    literal !== undefined && (defaultvalue === undefined ? isConstant : defaultvalue === literal);
  if (!isLiteral) return valueText(defaultvalue);
  return /^<RegExp (.*)>$/s.exec(typeof literal === "string" ? literal : "")?.[1] ?? JSON.stringify(literal);
}

/** From `@template {Bound} T, U - text` and `@template [T=Default]`. */
function typeParametersOf({ templates = [] }: Details, writer: Writer): TypeParameter[] {
  return templates.flatMap((text) => {
    const end = text.trimStart().startsWith("{") ? text.search(/\}\s+[\w$[]/) : -1;
    const bound = end < 0 ? undefined : writer.typeText(text.slice(text.indexOf("{") + 1, end));
    const parts = /^(?:\[([\w$]+) ?= ?(.*)\]|([\w$]+(?:, ?[\w$]+)*))(?: (?:- )?(.*))?/.exec(
      text.slice(end + 1).trim(),
    );
    const [, optional, value, names = optional, description] = parts ?? [];
    const fields = {
      bound,
      default: value && writer.typeText(value),
      description: writer.prose(description),
    };
    return (names?.split(/, ?/) ?? []).map((name) => present({ name, ...fields }));
  });
}

function describeNotes(node: Node, details: Details, writer: Writer): Note[] {
  const pointers = (title: string, texts: string[]) =>
    texts.map((text): [string, string] => [title, writer.pointer(text)]);
  const prose = (title: string, ...texts: (string | null | undefined)[]) =>
    texts.map((text): [string, string] => [title, writer.prose(text)]);
  const tags = (details.tags ?? []).filter(({ title = "" }) => !withoutNote.test(title));
  const { declaredAs } = details;
  return notesOf([
    ["Also known as", declaredAs && declaredAs !== node.name ? codeSpan(declaredAs) : ""],
    ["This", details.this ? writer.pointer(details.this) : ""],
    ...pointers("Fires", listed(details.fires)),
    ...pointers("Listens to", listed(details.listens)),
    ...pointers("Requires", listed(details.requires)),
    ...pointers("Overrides", listed(details.overrides ?? undefined)),
    ...pointers("See also", listed(details.see)),
    ...prose("Tutorials", ...listed(details.tutorials)),
    ...prose("To do", ...listed(details.todo)),
    ...listed(details.author).map((author): [string, string] => ["Author", escapeText(author)]),
    ...prose("Version", details.version),
    ...prose("Copyright", details.copyright),
    ...prose("License", details.license),
    ...tags.flatMap(({ originalTitle, title = "", text }) => prose(titleOfTag(originalTitle ?? title), text)),
  ]);
}

function hasTag({ tags }: Details, name: string, text?: string): boolean {
  return tags?.some((tag) => tag.title === name && (text === undefined || tag.text === text)) ?? false;
}

function visibilityOf(details: Details): Declaration["visibility"] {
  if (hasTag(details, "api", "private")) return "private";
  return visibilities.get(details.access) ?? (hasTag(details, "internal") ? "internal" : undefined);
}

/** A parent that the dump only names is private if all that it holds is. */
function sharedVisibility(members: ApiObject[]): Declaration["visibility"] {
  return members.every(({ visibility }) => visibility === "private") ? "private" : undefined;
}

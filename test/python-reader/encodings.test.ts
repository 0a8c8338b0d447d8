import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { autoapi, build, folder, records } from "../support/command.ts";
import { record } from "./reading.ts";

const bytes = (text: string) => Buffer.from(text, "latin1");

// The first line is a comment, so that a declaration can take its place and leave the line numbers alone.
const clean = `#
"""Crème brûlée.

For two.
"""
class Café:
    #: The price.
    maß = 1 + \\
        2
    def fill(self, cups=(1,
                         2)):
        """Pour.

        Then stop."""
`;

const variants: Record<string, string | Buffer> = {
  "a byte-order mark": `\ufeff${clean}`,
  "UTF-16": Buffer.from(`\ufeff${clean}`, "utf16le"),
  "Latin-1": bytes(clean.replace("#", "# -*- coding: iso-latin-1-unix -*-")),
  "a Windows code page": bytes(clean.replace("#", "# vim: set fileencoding=cp1252 :")),
  CRLF: clean.replaceAll("\n", "\r\n"),
  CR: clean.replaceAll("\n", "\r"),
  tabs: clean.replaceAll("    ", "\t"),
  "form feeds": clean.replace("class", "\fclass").replace("    def", "  \f    def"),
  "no last newline": clean.trimEnd(),
  "names that are equal in NFKC": clean.replace("fill", "ﬁll").replace("Café", "Cafe\u0301"),
};

test("ordinary variants of a file give the records of the clean one", () => {
  const files = [clean, ...Object.values(variants)].map((text, index) => [`m${10 + index}.py`, text]);
  const { stdout, stderr } = autoapi(["serialize", folder(Object.fromEntries(files))]);
  const [expected, ...found] = records(stdout).map(({ name: _name, path: _path, ...outline }) => outline);
  assert.equal(stderr, "");
  assert.equal(expected.docstring, "Crème brûlée.\n\nFor two.");
  for (const [index, variant] of Object.keys(variants).entries())
    assert.deepEqual(found[index], expected, variant);
});

test("a declared encoding is decoded as Python decodes it", () => {
  const samples = [
    ["latin_1", "\x80\xe9", "\x80é"],
    ["windows-1252", "\x80\xe9", "€é"],
    ["iso-8859-15", "\xa4", "€"],
    ["koi8-r", "\xde\xc1\xca", "чай"],
    ["mac_roman", "\xdb\x8e", "€é"],
    ["shift_jis", "\x95\x5c", "表"],
    ["ujis", "\xc9\xbd", "表"],
    ["iso-2022-jp", "\x1b$BI=\x1b(B", "表"],
  ];
  for (const [name, written, text] of samples) {
    assert.equal(record(bytes(`#!/bin/python\n# coding=${name}\n"${written}"`)).docstring, text, name);
  }
});

test("text that cannot be decoded gets a warning with its line", () => {
  const cwd = folder({
    "a.py": bytes('\n\n"caf\xe9"'),
    "b.py": bytes('x = 1\n# coding: latin-1\n"caf\xe9"'),
    "c.py": bytes('# coding: cp1252\n"\x81"'),
    "d.py": "\n# coding: klingon",
    "e.py": "# coding: utf-16\nx = 1\n",
    "fine.py": "",
  });
  const { stdout, stderr } = autoapi(["serialize", "."], { cwd });
  assert.deepEqual(stderr.match(/^\w\.py:\d(?=.*\[encoding\]$)/gm), [
    "a.py:3",
    "b.py:3",
    "c.py:2",
    "d.py:2",
    "e.py:1",
  ]);
  assert.equal(records(stdout).length, 1);
});

test("accents, spaces and escapes reach the pages whole", () => {
  const top = folder({ "mes données/café/thé.py": String.raw`def größe(): "Half \ud83d of \N{EM DASH}."` });
  const { pages, stderr } = build(join(top, "mes données"));
  const text = Object.values(pages).join("");
  assert.doesNotMatch(stderr, /warning/);
  assert.match(text, /café\.thé/);
  assert.match(text, /größe.*Half \\+ud83d of —\./s);
});

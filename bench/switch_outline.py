"""A Sphinx builder that writes only what bench/switch.ts compares: objects.inv, and each page's headings."""

from __future__ import annotations

import json
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders.dummy import DummyBuilder
from sphinx.util.inventory import InventoryFile


class OutlineBuilder(DummyBuilder):
    name = "outline"

    def init(self) -> None:
        self.headings: dict[str, list[str]] = {}

    def get_target_uri(self, docname: str, typ: str | None = None) -> str:
        return f"{docname}.html"

    def write_doc(self, docname: str, doctree: nodes.document) -> None:
        titles = (title for title in doctree.findall(nodes.title) if isinstance(title.parent, nodes.section))
        self.headings[self.get_target_uri(docname)] = [title.astext() for title in titles]

    def finish(self) -> None:
        InventoryFile.dump(str(Path(self.outdir, "objects.inv")), self.env, self)
        Path(self.outdir, "headings.json").write_text(json.dumps(self.headings))


def setup(app: Sphinx) -> None:
    app.add_builder(OutlineBuilder)

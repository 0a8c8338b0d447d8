"""Print, as JSON, the Python objects that stock Sphinx finds in a folder, and its warnings."""

import io
import json
import sys
import tempfile
from collections import defaultdict

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx


def prose(node):
    """The text under a node, apart from that of the objects nested in it."""
    if isinstance(node, nodes.Text):
        return str(node)
    return " ".join(prose(child) for child in node.children if not isinstance(child, addnodes.desc))


objects = defaultdict(list)
warnings = io.StringIO()
with tempfile.TemporaryDirectory() as scratch:
    app = Sphinx(sys.argv[1], None, scratch, scratch, "dummy", status=None, warning=warnings)
    app.build()
    for page in app.env.found_docs:
        for entry in app.env.get_doctree(page).findall(addnodes.desc):
            *signatures, content = entry.children
            name = f"{signatures[0].get('module')}.{signatures[0].get('fullname')}"
            written = " ".join(signature.rawsource for signature in signatures)
            shown = " ".join(signature.astext() for signature in signatures)
            objects[name].append(
                {"kind": entry["objtype"], "written": written, "shown": shown, "doc": prose(content)}
            )
    for name, module in app.env.domains["py"].modules.items():
        text = prose(app.env.get_doctree(module.docname))
        objects[name].append({"kind": "module", "written": "", "shown": "", "doc": text})
    targets = sorted(app.env.domains["py"].objects)
json.dump({"objects": objects, "targets": targets, "warnings": warnings.getvalue().splitlines()}, sys.stdout)

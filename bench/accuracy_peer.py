"""List what sphinx-autoapi documents of a package, with its default options.

Usage: python accuracy_peer.py OUTPUT.json PACKAGE_DIR...
"""

import ast
import io
import json
import sys
import tempfile
from pathlib import Path

from sphinx.application import Sphinx


def parameter_names(text: str) -> list[str] | None:
    try:
        function = ast.parse(f"def f({text}): pass").body[0]
    except SyntaxError:
        return None
    assert isinstance(function, ast.FunctionDef)
    given = function.args
    ordered = [*given.posonlyargs, *given.args, given.vararg, *given.kwonlyargs, given.kwarg]
    return [parameter.arg for parameter in ordered if parameter]


def main(output: str, *dirs: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "conf.py").write_text(
            f"extensions = ['autoapi.extension']\nautoapi_dirs = {list(dirs)!r}\n"
        )
        # The extension does its work as the application starts, so nothing needs to be built.
        app = Sphinx(
            folder, folder, f"{folder}/out", f"{folder}/trees", "dummy", status=None, warning=io.StringIO()
        )
    pending = [page for page in vars(app.env)["autoapi_objects"].values() if page.display]
    found = []
    while pending:
        entry = pending.pop()
        found.append(
            {"id": entry.id, "kind": entry.type, "parameters": parameter_names(getattr(entry, "args", ""))}
        )
        pending.extend(child for child in entry.children if child.display)
    Path(output).write_text(json.dumps(found), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])

"""Fires Sphinx's events for the mapper objects, and finds what their handlers changed."""

from __future__ import annotations

import logging
from collections.abc import Iterator

from autoapi._fields import Record
from autoapi._objects import PythonClass, PythonObject
from autoapi._reference import Reference


def fire_events(reference: Reference) -> None:
    """Visits what is displayed. With no handlers, no record is even parsed."""
    app = reference.app
    asks = bool(app.events.listeners.get("autoapi-skip-member"))
    if not (asks or app.events.listeners.get("autodoc-process-docstring")):
        return
    # Sphinx logs each event, for -vv alone, and that takes longer than most handlers do.
    if app.verbosity < 2:
        logging.getLogger("sphinx.sphinx.events").setLevel(logging.INFO)

    def visit(obj: PythonObject, options: list[str]) -> None:
        was_documented = bool(obj.record["docstring"])
        if obj.display and not obj.docstring.strip() and was_documented and obj.parent:
            obj.display = "undoc-members" in options
        if asks:
            skip = app.emit_firstresult(
                "autoapi-skip-member", obj.type, obj.id, obj, not obj.display, options
            )
            if skip is not None:
                obj.display = not skip
        if obj.display:
            obj.docstring  # noqa: B018 (reading it fires autodoc-process-docstring)
            for child in list(obj.children):
                visit(child, options)

    # The submodules of a package go with it when a handler hides or shows it.
    turned: dict[tuple[str, str | None], bool] = {}
    for module in sorted(reference.modules()):
        parent = turned.get((module.language, module.record.get("parent")))
        if parent is not None:
            module.display = parent and (not module.is_private_member or "private-members" in module.options)
        visit(module, module.options)
        if module.display != module.record["display"]:
            turned[module.language, module.id] = module.display


def changes(reference: Reference) -> Iterator[tuple[tuple[int, str], Record]]:
    pending = reference.opened()
    while pending:
        obj = pending.pop()
        pending += vars(obj).get("children", ())
        if change := _change(obj):
            yield (obj.position, obj.id), change


def _change(obj: PythonObject) -> Record:
    fields, record = vars(obj), obj.record
    change: Record = {}
    if bool(obj.display) != record["display"]:
        change["display"] = bool(obj.display)
    if "docstring" in fields and (docstring := (obj.docstring or "").rstrip()) != record["docstring"]:
        change["docstring"] = docstring
    for name in obj.EDITABLE & fields.keys():
        if name == "children":
            if (ids := [child.id for child in obj.children]) != [child["id"] for child in record[name]]:
                change[name] = ids
        elif obj.is_changed(name):
            change[name] = fields[name]
    # A class shows the parameters of its constructor.
    if isinstance(obj, PythonClass) and "children" in fields and (constructor := obj.constructor):
        return {"args": constructor.args, **change} if constructor.is_changed("args") else change
    return change

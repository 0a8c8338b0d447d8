"""Write what the Python mapper knows of the standard library, by asking CPython.

Usage: python scripts/python-tables.py > stages/map/python/generated/standard-library.ts
"""

import builtins
import contextlib
import importlib
import io
import json
import pkgutil
import sys
import warnings
from collections.abc import Iterator
from types import ModuleType

# Programs and demonstrations, some of which act when they are imported.
SKIPPED = {"__main__", "antigravity", "idlelib", "test", "this", "turtledemo"}
# Every class of these modules is listed. Of the others, only the exceptions are.
WHOLE = {"abc", "builtins", "collections", "collections.abc", "enum"}


def load(name: str) -> Iterator[ModuleType]:
    """The module, if this platform has it, and its public submodules."""
    try:
        module = importlib.import_module(name)
    except ImportError:
        return
    yield module
    for found in pkgutil.iter_modules(getattr(module, "__path__", [])):
        if not found.name.startswith("_") and found.name not in SKIPPED:
            yield from load(f"{name}.{found.name}")


def full_name(module: str, name: str) -> str:
    return name if module == "builtins" else f"{module}.{name}"


def classes(modules: dict[str, ModuleType]) -> dict[str, list[str]]:
    """The bases of each class, under every name by which it can be imported."""
    pending = [
        (full_name(module_name, name), value)
        for module_name, module in modules.items()
        for name, value in vars(module).items()
        if isinstance(value, type)
        and not name.startswith("_")
        and (module_name in WHOLE or issubclass(value, BaseException))
    ]
    table = {}
    while pending:
        name, value = pending.pop()
        if name not in table:
            bases = {full_name(b.__module__, b.__qualname__): b for b in value.__bases__ if b is not object}
            table[name] = list(bases)
            pending.extend(bases.items())
    return table


def main() -> None:
    warnings.simplefilter("ignore")
    names = sorted(sys.stdlib_module_names - SKIPPED)
    with contextlib.redirect_stdout(io.StringIO()):
        modules = {m.__name__: m for name in names if not name.startswith("_") for m in load(name)}
    modules["collections.abc"] = importlib.import_module("collections.abc")
    version = ".".join(map(str, sys.version_info[:2]))
    print(f"// Generated from CPython {version} by scripts/python-tables.py. Do not edit.\n")
    print(f"export const standardModules = new Set({json.dumps(names)});\n")
    built_in = [name for name in dir(builtins) if not name.startswith("_")]
    print(f"export const builtinNames = new Set({json.dumps(built_in)});\n")
    print("export const standardBases = new Map<string, string[]>([")
    for row in sorted(classes(modules).items()):
        print(f"  {json.dumps(row)},")
    print("]);")


if __name__ == "__main__":
    main()

/** Re-exports, stars and `__all__`. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { apiRecords, mapRecords, python } from "./support.ts";

test("a name keeps its definition through renaming hops, and its copy has ids of its own", async () => {
  const { get } = await python({
    "p/__init__.py": "from .a import Second as Third",
    "p/a/__init__.py": "from ..b import First as Second",
    "p/b.py": "class First:\n  def go(self, far): ...",
  });
  const { id, qual_name, imported, original } = get("p.Third.go");
  assert.deepEqual([id, qual_name, imported, original], ["p.Third.go", "Third.go", true, "p.b.First.go"]);
  assert.equal(get("p.Third").original, "p.b.First");
});

test("a star takes __all__, or else the public names, and a later binding wins", async () => {
  const { members, get } = await python({
    "p/__init__.py": "def early(): ...\nfrom .a import *\nfrom .b import *\ndef late(own): ...",
    "p/a.py": "early = 1\nlate = 2\n_private = 3\ngone = 4\ndel gone",
    "p/b.py": "__all__ = ['_listed']\n_listed = 1\nunlisted = 2",
  });
  assert.deepEqual(members("p"), ["early", "late", "_listed"]);
  assert.deepEqual([get("p.early").type, get("p.late").type], ["data", "function"]);
});

test("modules that take stars from each other share all their names, whatever the order of the files", async () => {
  const records = await apiRecords({
    "p/__init__.py": "",
    "p/a/__init__.py": "from ..z import *\nfrom ..b import *\nA = 1",
    "p/b/__init__.py": "from ..a import *\nB = 1",
    "p/z.py": "Z = 1",
  });
  const forward = await mapRecords(records);
  assert.deepEqual(forward.members("p.a").sort(), ["A", "B", "Z"]);
  assert.deepEqual(forward.members("p.b").sort(), ["A", "B", "Z"]);
  assert.deepEqual((await mapRecords(records.toReversed())).records, forward.records);
});

test("a name rebound to itself is still its definition", async () => {
  const { get, warnings } = await python({
    "p/__init__.py": `
      from . import tools
      from .tools import Base, run
      from p import Base
      run = run
      def wrapped(x): "Doc."
      wrapped = tools.run(tools.run(wrapped))
      class Base(Base): ...
      LIMIT = 3
      LIMIT = LIMIT`,
    "p/tools.py": "class Base: ...\ndef run(task): ...",
  });
  assert.deepEqual(
    [get("p.run").type, get("p.wrapped").type, get("p.wrapped").docstring],
    ["function", "function", "Doc."],
  );
  assert.deepEqual(get("p.Base").mro, ["p.tools.Base"]);
  assert.equal(get("p.LIMIT").value, "3");
  assert.deepEqual(warnings, []);
});

test("an assigned alias is the class or function that it names", async () => {
  const { get, signature } = await python(`
    from typing import Callable, cast
    class Old:
        def __init__(self, size): ...
        def __add__(self, other): "Add."
        __radd__ = __add__
        partner = int
    def _run(task): "Run."
    New = Old
    #: Another name.
    run = cast(Callable, _run)
    hook: Callable = _run`);
  assert.deepEqual(
    [get("m.New").type, signature("m.New"), get("m.New").original],
    ["class", "(size)", "m.Old"],
  );
  assert.deepEqual(
    [get("m.run").type, get("m.run").docstring, get("m.run").is_private_member],
    ["function", "Another name.", undefined],
  );
  assert.deepEqual([signature("m.Old.__radd__"), get("m.Old.__radd__").docstring], ["(other)", "Add."]);
  assert.deepEqual([get("m.hook").type, get("m.Old.partner").type], ["data", "attribute"]);
});

test("a module that is offered under another name is copied with its submodules", async () => {
  const { shown, get } = await python({
    "p/__init__.py": "from ._impl import sea as ocean",
    "p/_impl/__init__.py": "",
    "p/_impl/sea/__init__.py": "",
    "p/_impl/sea/tide.py": "def height(): ...",
    "p/user/__init__.py": "from .._impl import sea\nimport p",
  });
  assert.equal(get("p.ocean.tide.height").original, "p._impl.sea.tide.height");
  assert.deepEqual(
    shown.filter((id) => id.startsWith("p.user")),
    ["p.user"],
  );
});

for (const [source, expected] of [
  ["__all__ = ['a'] + ['b']", "a b"],
  [
    "__all__ = ['a']\n__all__ += ('b',)\n__all__.append('c')\n__all__.extend(['d'])\n__all__.remove('a')",
    "b c d",
  ],
  ["SOME = ['a']\nSOME.append('b')\n__all__ = [*SOME, 'c']\nSOME.append('d')", "a b c"],
  ["from . import other\n__all__ = sorted(other.__all__ + ['b'])", "a b"],
  ["import p.other\n__all__ = p.other.__all__[:]", "a"],
  ["from .other import __all__\n__all__ += ['d']", "a d"],
  [
    "import sys\n__all__ = ['a']\nif sys.platform == 'win32':\n  __all__ += ['b']\nif a:\n  pass\nif len(b):\n  __all__ += ['c']",
    "a c",
  ],
  ["import os\n__all__ = ['a'] + os.__all__", "a"],
  ["__all__ = []", ""],
  ["__all__ = [name for name in dir() if name]", "a b c d"],
] as const) {
  test(`__all__: ${JSON.stringify(source)}`, async () => {
    const { members } = await python({
      "p/__init__.py": `a = b = c = d = 1\n${source}`,
      "p/other.py": "__all__ = ['a']\na = 1",
    });
    assert.equal(members("p").join(" "), expected);
  });
}

test("only a name inside the documented packages that cannot be found gets a warning", async () => {
  const { warnings } = await python({
    "p/__init__.py": `
      import numpy
      from requests import get
      from .a import absent
      from .nowhere import thing
      from .lazy import anything
      from .open import whatever
      try:
          from ._speedups import fast
      except ImportError:
          fast = None`,
    "p/a.py": "__all__ = ['promised']",
    "p/lazy.py": "def __getattr__(name): ...",
    "p/open.py": "from tkinter import *",
    "shared/mine/__init__.py": "from shared.theirs import x\nfrom shared import others",
  });
  assert.deepEqual(
    warnings.map(
      ({ code, path, line, message }) => `${path}:${line} ${code} ${/p\.\w+\.\w+|promised/.exec(message)}`,
    ),
    [
      "p/__init__.py:3 unresolved-import p.a.absent",
      "p/__init__.py:4 unresolved-import p.nowhere.thing",
      "p/a.py:1 unresolved-import promised",
    ],
  );
});

test("imports that only lead to each other end in a warning", async () => {
  const { warnings, shown } = await python({ "a.py": "from b import x", "b.py": "from a import x" });
  assert.deepEqual(
    [warnings.map(({ path }) => path), shown],
    [
      ["a.py", "b.py"],
      ["a", "b"],
    ],
  );
});

test("a record lists what its imported names stand for, and its parent", async () => {
  const { records } = await python({
    "p/folder/a.py": "import os.path\nfrom ..b import Thing as T",
    "p/b.py": "class Thing: ...",
    "p/__init__.py": "",
  });
  assert.deepEqual(
    records.map(({ id, parent }) => `${parent} > ${id}`),
    ["undefined > p", "p > p.b", "p > p.folder", "p.folder > p.folder.a"],
  );
  assert.deepEqual(records[3]?.references, [
    { name: "os", target: "os" },
    { name: "T", target: "p.b.Thing" },
  ]);
});

test("a stub gives types and overloads, and the source gives defaults and docstrings", async () => {
  const { get, signature, overloads, members } = await python({
    "p/__init__.py": `
      from ._core import moved
      def cut(at, keep=5): "Cut."
      def pick(key, default=None): ...
      class Base:
          def __init__(self, size): self.size = size
      class Child(Base): ...
      made = make()`,
    "p/__init__.pyi": `
      from typing import TypeVar, overload
      _T = TypeVar("_T")
      def moved(x: int) -> int: ...
      def cut(at: Base, keep: int = ...) -> str: ...
      @overload
      def pick(key: str) -> int: "Pick."
      @overload
      def pick(key: str, default: _T = ...) -> _T: ...
      class Base:
          size: int
          def __init__(self, size: int) -> None: ...
      def made(y: int) -> None: ...`,
    "p/_core.py": 'def moved(x): "Moved."',
    "p/only.pyi": "def alone(z: int) -> None: ...",
  });
  assert.deepEqual(members("p"), ["moved", "cut", "pick", "Base", "Child", "made"]);
  assert.deepEqual(
    [signature("p.cut"), get("p.cut").docstring],
    ["(at: p.Base, keep: int = 5) -> str", "Cut."],
  );
  assert.deepEqual(overloads("p.pick"), ["(key: str) -> int", "(key: str, default: p._T = None) -> p._T"]);
  assert.deepEqual(
    [get("p.pick").docstring, get("p.pick").docstring_source],
    ["Pick.", { path: "p/__init__.pyi", line: 6 }],
  );
  assert.deepEqual([signature("p.moved"), get("p.moved").docstring], ["(x: int) -> int", "Moved."]);
  assert.deepEqual([signature("p.Child"), get("p.Base.size").annotation], ["(size: int)", "int"]);
  assert.deepEqual(
    [signature("p.made"), signature("p.only.alone")],
    ["(y: int) -> None", "(z: int) -> None"],
  );
});

test("a stub stands in for a compiled module", async () => {
  const { signature, warnings } = await python({
    "p/__init__.py": "from ._native import fast",
    "p/__init__.pyi": "def fast(n: int) -> int: ...",
  });
  assert.deepEqual([signature("p.fast"), warnings], ["(n: int) -> int", []]);
});

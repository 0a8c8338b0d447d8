/** Where warnings point, and how they are suppressed. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { build, onEachSphinx, project, shared } from "./support.ts";

const faulty = {
  "docs/index.rst": "Home\n====\n\n.. autoapiclass:: app.Missing\n",
  "src/app/__init__.py": "from .core import run, gone\n",
  "src/app/broken.py": "def (:\n",
  "src/app/core.py": `"""The core.

It has *one fault.
"""

def run(fast):
    """Runs.

    Args:
        fast: Whether to use the
            :nope:\`quick\` way.

    Returns:
        See :ref:\`nowhere\`.
    """

class Job:
    def stop(self):
        """
        Stops.

        .. unknown:: x
        """
`,
};

const subtypes = ["import", "python_import_resolution", "not_readable", "toc_reference"];
const napoleon = 'extensions.append("sphinx.ext.napoleon")\nshow_warning_types = True\n';
const typesOf = (warnings: string[]) =>
  warnings.flatMap((line) => /\[autoapi\.(\w+)\]$/.exec(line)?.[1] ?? []);

onEachSphinx((python) => {
  const built = shared(() => build(python, project(napoleon, faulty), "-j2"));

  test("each of our warnings has its subtype and place", async () => {
    const { warnings } = await built();
    assert.deepEqual(typesOf(warnings).sort(), subtypes.toSorted());
    assert.match(warnings.join("\n"), /^src\/app\/broken\.py:1: .*not_readable/m);
    assert.match(warnings.join("\n"), /^src\/app\/__init__\.py:1: .*app\.core\.gone/m);
  });

  test("a markup error points at its source line, once, though napoleon moved it and it is re-exported", async () => {
    const others = (await built()).warnings.filter((line) => !line.includes("[autoapi."));
    assert.deepEqual(others.map((line) => /^\S+ \w+: \w+ \w+/.exec(line)?.[0]).sort(), [
      "src/app/core.py:10: ERROR: Unknown interpreted",
      "src/app/core.py:14: WARNING: undefined label",
      "src/app/core.py:22: ERROR: Unknown directive",
      "src/app/core.py:3: WARNING: Inline emphasis",
    ]);
  });

  test("suppress_warnings takes subtypes", async () => {
    const conf = `${napoleon}suppress_warnings = ${JSON.stringify(subtypes.slice(1).map((one) => `autoapi.${one}`))}`;
    assert.deepEqual(typesOf((await build(python, project(conf, faulty))).warnings), ["import"]);
  });

  test("with every object hidden there is one warning, and `autoapi` suppresses it", async () => {
    const conf = `${napoleon}def setup(app): app.connect("autoapi-skip-member", lambda *_: True)`;
    const top = project(conf, { "src/one.py": "def f(): ...\n" });
    const site = await build(python, top);
    assert.deepEqual([site.warnings.length, typesOf(site.warnings)], [1, ["nothing_rendered"]]);
    assert.ok(!site.has("autoapi/index"));
    assert.deepEqual((await build(python, top, "-W", "-Dsuppress_warnings=autoapi")).warnings, []);
  });
});

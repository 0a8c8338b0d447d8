/** Python environments for tests and benchmarks, made on first use in .venvs/. */
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { root } from "./project.ts";

/** The newest Python 3 on PATH or in pyenv, unless PYTHON names one. */
export function newestPython(): string {
  if (process.env.PYTHON) return process.env.PYTHON;
  const pyenv = join(process.env.PYENV_ROOT ?? join(homedir(), ".pyenv"), "versions");
  const installed = existsSync(pyenv) ? readdirSync(pyenv) : [];
  for (const version of ["3.14", "3.13", "3.12", "3.11"]) {
    const inPyenv = installed.filter((name) => name.startsWith(`${version}.`));
    const candidates = [...inPyenv.map((name) => join(pyenv, name, "bin", "python")), `python${version}`];
    const found = candidates.find((python) => spawnSync(python, ["--version"]).status === 0);
    if (found) return found;
  }
  return "python3";
}

/** The interpreter of an environment that has these pinned requirements. */
export function pythonEnvironment(name: string, requirements: readonly string[]): string {
  const digest = createHash("sha1").update(requirements.join("\n")).digest("hex").slice(0, 8);
  const folder = join(root, ".venvs", `${name}-${digest}`);
  const python = join(folder, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  const ready = join(folder, "ready");
  if (existsSync(ready)) return python;

  console.error(`Installing the Python environment "${name}"`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  execFileSync(newestPython(), ["-m", "venv", folder], { stdio: ["ignore", 2, 2] });
  execFileSync(python, ["-m", "pip", "install", "--quiet", ...requirements], { stdio: ["ignore", 2, 2] });
  writeFileSync(ready, "");
  return python;
}

/** The current Sphinx, or the last one that an older Python can run. */
export const SPHINX = [
  'sphinx==9.2.0; python_version >= "3.13"',
  'sphinx==9.0.4; python_version >= "3.11" and python_version < "3.13"',
  'sphinx==7.4.7; python_version < "3.11"',
];

/** The environments that `npm test` needs. It makes them all before the first test starts. */
export const testEnvironments = {
  sphinx: () => pythonEnvironment("sphinx", SPHINX),
  oldestSphinx: () => pythonEnvironment("oldest-sphinx", ["sphinx==7.4.7"]),
  markdown: () => pythonEnvironment("markdown", ["mkdocs==1.6.1", "myst-parser==5.2.1"]),
};

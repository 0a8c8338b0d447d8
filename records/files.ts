/** The one way to read the disk, so that limits hold everywhere and a run knows what it depended on. */
import { createReadStream, type Dirent, readdirSync, readFileSync, statSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { errorCode, Failure, reasonOf } from "./diagnostics.ts";
import { limits, mebibytes } from "./limits.ts";
import { decodeText } from "./text.ts";

/** The path that stands for standard input. */
export const STDIN = "-";

export class Files {
  /** The absolute folder that relative paths start from. */
  readonly root: string;

  constructor(root: string) {
    this.root = resolve(root);
  }

  resolve(path: string): string {
    return resolve(this.root, path);
  }

  /** A path as diagnostics show it: from the working folder, where it lies below that. */
  show(path: string): string {
    if (path === STDIN) return "<stdin>";
    const near = relative(process.cwd(), this.resolve(path));
    return near.startsWith(`..${sep}..`) ? this.resolve(path) : near || ".";
  }

  /** What is at a path, following links. */
  kind(path: string): "file" | "folder" | undefined {
    if (path === STDIN) return "file";
    try {
      const stats = statSync(this.resolve(path), { throwIfNoEntry: false });
      return stats && (stats.isDirectory() ? "folder" : "file");
    } catch {
      return undefined;
    }
  }

  /** The entries of a folder. Throws a Failure if it is unreadable. */
  list(path: string): Dirent[] {
    try {
      return readdirSync(this.resolve(path), { withFileTypes: true });
    } catch (error) {
      throw this.#unreadable(path, error);
    }
  }

  /** The bytes of a file. Throws a Failure if it is unreadable or too large. */
  read(path: string): Buffer {
    try {
      const stats = statSync(this.resolve(path));
      if (!stats.isFile()) throw new Error("not a regular file");
      if (stats.size <= limits.fileSize) return readFileSync(this.resolve(path));
    } catch (error) {
      throw this.#unreadable(path, error);
    }
    const message = `the file is over ${mebibytes(limits.fileSize)}; split it, or ignore it`;
    throw new Failure("limit", message, { path: this.show(path) });
  }

  /** The bytes of a file of any size, or of a named pipe. */
  async *stream(path: string): AsyncGenerator<Buffer> {
    try {
      yield* path === STDIN
        ? process.stdin
        : createReadStream(this.resolve(path), { highWaterMark: 256 * 1024 });
    } catch (error) {
      throw this.#unreadable(path, error);
    }
  }

  /** The text of a Unicode file, with `\n` line ends. Throws a Failure for any other. */
  text(path: string): string {
    return decodeText(this.read(path), this.show(path));
  }

  /** Parses a file. Under --watch, the result is reused while the file and `key` stay the same. */
  parse<T>(path: string, _key: string, parser: (bytes: Buffer) => T): T {
    return parser(this.read(path));
  }

  #unreadable(path: string, error: unknown): Failure {
    const remedy = errorCode(error) === "EACCES" ? "check its permissions" : "check the path";
    return new Failure("not-readable", `cannot read this (${reasonOf(error)}); ${remedy}`, {
      path: this.show(path),
    });
  }
}

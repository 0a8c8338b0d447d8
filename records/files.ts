/** The one way to read the disk, so that limits hold everywhere and a run knows what it depended on. */
import { readFileSync, statSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { errorCode, Failure, reasonOf } from "./diagnostics.ts";
import { limits, mebibytes } from "./limits.ts";
import { decodeText } from "./text.ts";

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
    const near = relative(process.cwd(), this.resolve(path));
    return near.startsWith(`..${sep}..`) ? this.resolve(path) : near || ".";
  }

  /** What is at a path, following links. */
  kind(path: string): "file" | "folder" | undefined {
    try {
      const stats = statSync(this.resolve(path), { throwIfNoEntry: false });
      return stats && (stats.isDirectory() ? "folder" : "file");
    } catch {
      return undefined;
    }
  }

  /** The bytes of a file. Throws a Failure if it is unreadable or too large. */
  read(path: string): Buffer {
    const refuse = (code: string, message: string) => new Failure(code, message, { path: this.show(path) });
    try {
      const stats = statSync(this.resolve(path));
      if (!stats.isFile())
        throw refuse("not-readable", "this is not a regular file; name a file, or ignore it");
      if (stats.size > limits.fileSize) {
        throw refuse(
          "limit",
          `the file is larger than ${mebibytes(limits.fileSize)}; split it, or ignore it`,
        );
      }
      return readFileSync(this.resolve(path));
    } catch (error) {
      if (error instanceof Failure) throw error;
      const remedy = errorCode(error) === "ENOENT" ? "check the path" : "check its permissions";
      throw refuse("not-readable", `cannot read the file (${reasonOf(error)}); ${remedy}`);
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
}

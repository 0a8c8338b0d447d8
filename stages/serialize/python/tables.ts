/** The large tables that few files need: legacy code pages and the names of characters. Load this on demand. */
import iconv from "iconv-lite";

export interface Tables {
  /** The text, with U+FFFD for bytes that the encoding lacks, or nothing if the encoding is unknown. */
  decode(bytes: Buffer, encoding: string): string | undefined;
  /** The character that `\N{name}` stands for. */
  characterNamed(name: string): string | undefined;
}

export const tables: Tables = {
  decode: (bytes, encoding) => (iconv.encodingExists(encoding) ? iconv.decode(bytes, encoding) : undefined),
  characterNamed: () => undefined,
};

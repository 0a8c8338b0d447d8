/** Under --watch, keeps each page with the records that it shows, and renders it again only if one of those changed. */
import { isSameBut } from "../../records/differences.ts";
import type { ObjectsRecord } from "../../records/generated/objects.ts";
import type { Page } from "../../records/page.ts";

/** The fields that no page's place, name or link depends on. */
const CONTENT = new Set([
  "docstring",
  "docstring_line",
  "docstring_source",
  "constructor_docstring",
  "source",
]);

export class PageMemory {
  #records: readonly ObjectsRecord[] = [];
  #positions = new Map<ObjectsRecord, number>();
  readonly #pages = new Map<string, { page: Page; shows: Set<number | undefined> }>();
  #shows: Set<number | undefined> | undefined;

  /** Forgets the pages that these records outdate: all, if more than their content has changed. */
  update(records: readonly ObjectsRecord[]): void {
    const differing = (allows: (key: string) => boolean) =>
      records.flatMap((record, index) => (isSameBut(this.#records[index], record, allows) ? [] : index));
    if (records.length !== this.#records.length || differing((key) => CONTENT.has(key)).length > 0)
      this.#pages.clear();
    const changed = this.#pages.size > 0 ? differing(() => false) : [];
    for (const [path, { shows }] of this.#pages)
      if (changed.some((index) => shows.has(index))) this.#pages.delete(path);
    this.#records = records;
    this.#positions = new Map(records.map((record, index) => [record, index]));
  }

  /** Notes that the page being rendered shows something of a record. */
  show(record: ObjectsRecord): void {
    this.#shows?.add(this.#positions.get(record));
  }

  page(path: string, render: () => Page): Page {
    let kept = this.#pages.get(path);
    if (!kept) {
      const shows = new Set<number | undefined>();
      this.#shows = shows;
      kept = { page: render(), shows };
      this.#pages.set(path, kept);
    }
    return kept.page;
  }
}

/**
 * A short list for each row, stored as linked lists in shared arrays. Allocating one array per row would take most of
 * the time of compiling.
 */
export class RowLists<Item> {
  /** The position of each row's newest item. Positions count from 1, so that 0 can mark the end of a list. */
  readonly #last: Int32Array;
  readonly #before: number[] = [0];
  readonly #items: Item[] = [];

  constructor(rows: number) {
    this.#last = new Int32Array(rows);
  }

  add(row: number, item: Item): void {
    this.#before.push(this.#last[row] ?? 0);
    this.#last[row] = this.#items.push(item);
  }

  /** Visits a row's items, the newest first. */
  each(row: number, visit: (item: Item, row: number) => void): void {
    for (let place = this.#last[row]; place; place = this.#before[place]) visit(this.#items[place - 1] as Item, row);
  }

  of(row: number): Item[] {
    const items: Item[] = [];
    this.each(row, (item) => items.push(item));
    return items;
  }
}

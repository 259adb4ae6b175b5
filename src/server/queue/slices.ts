import { setImmediate as yieldToEventLoop } from "node:timers/promises";

const SLICE = 1000;

/**
 * Yields a long list in slices, and lets the event loop serve other requests between them. `weigh` can count an item as
 * several, which makes its slice shorter.
 */
export async function* slices<Item>(
  items: readonly Item[],
  weigh: (item: Item) => number = () => 1,
): AsyncGenerator<Item[]> {
  let slice: Item[] = [];
  let weight = 0;
  for (const item of items) {
    slice.push(item);
    weight += Math.max(1, weigh(item));
    if (weight < SLICE) continue;
    yield slice;
    [slice, weight] = [[], 0];
    await yieldToEventLoop();
  }
  if (slice.length > 0) yield slice;
}

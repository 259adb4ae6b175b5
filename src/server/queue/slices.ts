import { setImmediate as letOthersIn } from "node:timers/promises";

const SLICE = 1000;

/**
 * A long list a slice at a time, with other people's requests answered in between. An item can
 * weigh more than 1, which makes its slice shorter.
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
    await letOthersIn();
  }
  if (slice.length > 0) yield slice;
}

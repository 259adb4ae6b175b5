import Big from "big.js";
import { FIELD_RANGES } from "../../../model/built-in/ranges.ts";
import { type Field, findField } from "../../../model/catalog.ts";
import { type Fault, fault } from "../../../model/faults.ts";
import type { Values } from "../../../model/field-types/index.ts";
import { covers } from "../reach.ts";
import type { Rights } from "../rights.ts";
import type { Changes, StoredRecord } from "../tables.ts";

interface Written {
  before?: StoredRecord;
  data: Values;
  changes: Changes;
}

/**
 * A fault for each range that the write turns or leaves backwards by changing one of its ends. An end that the writer
 * neither sees nor gives is not compared, since refusals would let them work out its value.
 */
export function rangeFaults(rights: Rights, { before, data, changes }: Written): Fault[] {
  const isKnown = (field?: Field): field is Field =>
    field !== undefined &&
    field.key in data &&
    (field.key in changes || (before !== undefined && covers(rights.viewable(field), before)));
  return FIELD_RANGES.filter(({ menu }) => menu === rights.menu.key).flatMap(({ from, to }) => {
    const [first, last] = [findField(rights.menu, from), findField(rights.menu, to)];
    if (!(from in changes || to in changes) || !isKnown(first) || !isKnown(last)) return [];
    const [start, end] = [String(data[from]), String(data[to])];
    const isAmount = first.type === "currency";
    if (!(isAmount ? Big(end).lt(start) : end < start)) return [];
    if (to in changes) return fault(to, isAmount ? "below-minimum" : "ends-before-start");
    return fault(from, isAmount ? "above-maximum" : "starts-after-end");
  });
}

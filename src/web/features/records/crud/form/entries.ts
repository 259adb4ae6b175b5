import type { RecordInput, RecordView } from "../../../../../model/api/records/records.ts";
import { isSameValue, type Value } from "../../../../../model/field-types/index.ts";
import { CONFIDENTIAL_CHANGE, isSystemField } from "../../../../../model/system-fields.ts";

/** A form's values by field key, with `owner`, `department` and `phase` among them. */
export type Entries = Record<string, Value | null>;

export function entriesOf({ values, owner, department, phase }: RecordView): Entries {
  return { ...values, owner, department, phase };
}

/** The entries of `next` that differ from `base`. */
export function differences(base: Entries, next: Entries): Entries {
  return Object.fromEntries(Object.entries(next).filter(([key, value]) => !isSameValue(base[key], value)));
}

export function toInput({ [CONFIDENTIAL_CHANGE]: isMarked, ...entries }: Entries): RecordInput {
  const part = (isSystem: boolean) =>
    Object.fromEntries(Object.entries(entries).filter(([key]) => isSystemField(key) === isSystem));
  return { ...part(true), ...(isMarked === true && { confidential: true }), values: part(false) };
}

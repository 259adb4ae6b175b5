import type { Catalog } from "../../model/catalog.ts";
import type { Fault } from "../../model/faults.ts";
import { findTag, splitAtTags, writeTag } from "../../model/tags.ts";
import { badInput } from "../core/problem.ts";

const SHOWN_LENGTH = 80;
const WORDING = { "unknown-tag": "has a tag that this menu does not know", "broken-tag": "has an unfinished tag" };

export function tagFault(field: string, code: keyof typeof WORDING, written: string): Fault {
  const tag = written.slice(0, SHOWN_LENGTH).toWellFormed();
  return { field, code, message: `${field} ${WORDING[code]}: ${tag}`, params: { tag } };
}

/** Throws a 400 that names each tag of the text that is unfinished or stands for nothing on the menu. */
export function checkTags(catalog: Catalog, menu: string, text: string, field: string): void {
  const faults = splitAtTags(text).flatMap((part, index) => {
    if (index % 2 === 1) return findTag(catalog, menu, part) ? [] : [tagFault(field, "unknown-tag", writeTag(part))];
    const [unfinished] = /\{\{\s?\S*|[\w.{]{0,60}\}\}/.exec(part) ?? [];
    return unfinished ? [tagFault(field, "broken-tag", unfinished)] : [];
  });
  if (faults.length > 0) throw badInput([...new Map(faults.map((fault) => [fault.message, fault])).values()]);
}

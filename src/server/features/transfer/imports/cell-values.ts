import type { Params } from "../../../../model/faults.ts";
import { parseValue, type Value } from "../../../../model/field-types/index.ts";
import { isUuid } from "../../../../model/ids.ts";
import type { RowFaultCode } from "../../../../model/import/faults.ts";
import { listIn } from "../../../../model/language.ts";
import { instantOf } from "../../../../model/time.ts";
import type { Context } from "../../../core/context.ts";
import { readMoment } from "../../../lib/spreadsheets/read-dates.ts";
import { readNumber } from "../../../lib/spreadsheets/read-numbers.ts";
import { type ReadCell, textOf } from "../../../lib/spreadsheets/sheet.ts";
import type { Column } from "./layout.ts";
import { departmentFinder, type Finder, optionFinder, splitList, userFinder } from "./names.ts";

export interface CellFault {
  fault: RowFaultCode;
  params?: Params;
}
export type Reading = { value: Value | null } | CellFault;
export type CellReader = (cell: ReadCell) => Reading;

const YES = /^(true|yes|y|t|1|on|x|はい|有り?|あり|可|有効|[○◯〇●✓✔☑])$/i;
const NO = /^(false|no|n|f|0|off|いいえ|無し?|なし|不可|無効|[×✕☐])$/i;
/**
 * What people type to mean "no value". It counts as empty only where it is not a valid value, so a text field keeps it.
 */
const PLACEHOLDER = /^([-‐–—―−ー－]+|n\/?a|null|none|なし|不明|0000-00-00)$/i;
/** Characters without width, which come along when text is copied from a page. */
const INVISIBLE_EDGES =
  /^[\u200b\u200e\u200f\u202a-\u202e\u2060\s]+|(?<![\u200b\u200e\u200f\u202a-\u202e\u2060\s])[\u200b\u200e\u200f\u202a-\u202e\u2060\s]+$/g;
const ROUNDED = /^\d[.,]\d+E\+\d\d$/i;
const MAX_OPTIONS_NAMED = 30;

/** The only match as a value. Several matches are a fault, and no match gives the fault `none`. */
export function singleMatch(found: string[], none: CellFault): Reading {
  if (found.length > 1) return { fault: "several-match" };
  return found[0] === undefined ? none : { value: found[0] };
}

/**
 * A date or number cell in canonical form (ISO date, or digits with a point). Undefined if it cannot be read as one.
 */
export function readCanonical(
  cell: ReadCell,
  { target, dateOrder, decimalMark, lastYear }: Column,
): string | undefined {
  if (target.type === "number" || target.type === "currency") return readNumber(cell, decimalMark);
  const moment = target.type.startsWith("date") ? readMoment(cell, dateOrder, lastYear) : undefined;
  if (!moment || target.type === "date") return moment?.date;
  return `${moment.date}T${moment.time ?? "00:00:00"}${moment.zone ?? ""}`;
}

function choiceReader({ actor }: Context, { target: { type, options = [] } }: Column): (text: string) => Reading {
  const find = optionFinder(options);
  const labels = options.filter(({ retired }) => !retired).map(({ label }) => label[actor.language]);
  const none: CellFault = {
    fault: "not-an-option",
    params: { options: listIn(actor.language, labels.slice(0, MAX_OPTIONS_NAMED)) },
  };
  if (type === "choice") return (text) => singleMatch(find(text), none);
  return (text) => {
    const items = splitList(text, find).map((item) => singleMatch(find(item), none));
    return (
      items.find((item) => "fault" in item) ?? { value: items.map((item) => String("value" in item && item.value)) }
    );
  };
}

function typeReader(context: Context, column: Column, findRecord: Finder): CellReader {
  const { workspace } = context;
  const { type } = column.target;
  const byName =
    (find: Finder, fault: RowFaultCode): CellReader =>
    (cell) =>
      singleMatch(find(textOf(cell)), { fault });
  const plainly =
    (fault: RowFaultCode, finish: (plain: string) => Reading): CellReader =>
    (cell) => {
      const plain = readCanonical(cell, column);
      return plain === undefined ? { fault } : finish(plain);
    };
  switch (type) {
    case "number":
    case "currency":
      return plainly("not-a-number", (plain) => parseValue(type, plain));
    case "date":
      return plainly("unreadable-date", (value) => ({ value }));
    case "date-time":
      return plainly("unreadable-time", (plain) => {
        const hasZone = /(Z|[+-]\d\d:\d\d)$/.test(plain);
        const isInRange = plain > "1001" && plain < "9999";
        return parseValue(
          type,
          hasZone || !isInRange ? plain : instantOf(plain, workspace.company.timeZone).toISOString(),
        );
      });
    case "boolean":
      return (cell) => {
        const text = textOf(cell).normalize("NFKC");
        return YES.test(text) || NO.test(text) ? { value: YES.test(text) } : { fault: "not-yes-or-no" };
      };
    case "choice":
    case "multi-choice": {
      const read = choiceReader(context, column);
      return (cell) => read(textOf(cell));
    }
    case "user":
      return byName(userFinder(workspace), "unknown-user");
    case "department":
      return byName(departmentFinder(workspace), "unknown-department");
    case "link":
      return byName((text) => (isUuid(text.toLowerCase()) ? [text.toLowerCase()] : findRecord(text)), "unknown-record");
    case "phone":
      return (cell) => (ROUNDED.test(textOf(cell)) ? { fault: "rounded-number" } : parseValue(type, textOf(cell)));
    case "email":
      return (cell) => parseValue(type, textOf(cell).replace(/^mailto:|^[^<>@]*<(.+)>$/i, "$1"));
    default:
      return (cell) => parseValue(type, textOf(cell));
  }
}

/** Reads a column's cells as its target's type. A calendar date never passes through a time zone. */
export function cellReader(context: Context, column: Column, findRecord: Finder = () => []): CellReader {
  const read = typeReader(context, column, findRecord);
  return (given) => {
    if (typeof given !== "string" && given.isError) return { fault: "cell-error" };
    const cell = typeof given === "string" ? given.replace(INVISIBLE_EDGES, "") : given;
    if (cell === "") return { value: null };
    const reading = read(cell);
    return "fault" in reading && PLACEHOLDER.test(textOf(cell)) ? { value: null } : reading;
  };
}

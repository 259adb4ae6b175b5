import Big from "big.js";
import type { Params } from "../../../../model/faults.ts";
import { parseValue, type Value } from "../../../../model/field-types/index.ts";
import { isUuid } from "../../../../model/ids.ts";
import type { RowFaultCode } from "../../../../model/import/faults.ts";
import { listIn } from "../../../../model/language.ts";
import { instantOf } from "../../../../model/time.ts";
import type { Context } from "../../../core/context.ts";
import { currencyIn, fitsCurrency } from "../../../lib/spreadsheets/currencies.ts";
import { readMoment } from "../../../lib/spreadsheets/read-dates.ts";
import { hasUnit, readNumber } from "../../../lib/spreadsheets/read-numbers.ts";
import { type ReadCell, type Row, textOf } from "../../../lib/spreadsheets/sheet.ts";
import { answering, finderOf } from "./answers.ts";
import type { Column } from "./columns.ts";
import { type Finder, splitList } from "./names.ts";

export interface CellFault {
  fault: RowFaultCode;
  params?: Params;
  /** For a link to a record that does not exist: the same text on every row that means that record. */
  missing?: string;
}
export type Reading = { value: Value | null } | CellFault;
export type CellReader = (cell: ReadCell, row: Row) => Reading;

const YES = /^(true|yes|y|t|1|on|x|active|enabled|はい|有り?|あり|可|有効|在[籍職]中?|[利使]用中|[○◯〇●✓✔☑])$/i;
const NO =
  /^(false|no|n|f|0|off|inactive|disabled|suspended|deactivated|いいえ|無し?|なし|不可|無効|退職済?み?|(利用)?停止中?|[×✕☐])$/i;
/**
 * What people type to mean "no value". It counts as empty only where it is not a valid value, so a text field keeps it.
 * Outlook writes no date as 0/0/00, and Google a birthday without its year as --04-21.
 */
const PLACEHOLDER = /^([-‐–—―−ー－]+|n\/?a|null|none|なし|不明|0+[-/.]0+[-/.]0+( [0:]+)?|--\d\d-\d\d)$/i;
/** Characters without width, which come along when text is copied from a page. */
const INVISIBLE_EDGES =
  /^[\u200b\u200e\u200f\u202a-\u202e\u2060\s]+|(?<![\u200b\u200e\u200f\u202a-\u202e\u2060\s])[\u200b\u200e\u200f\u202a-\u202e\u2060\s]+$/g;
const OUTLOOK_NO_DATE = "4501-01-01";
const ROUNDED = /^\d[.,]\d+E\+\d\d$/i;
const MAX_OPTIONS_NAMED = 30;

function mayBeInvisible(code: number): boolean {
  return code >= 0x200b && code <= 0x2060;
}

/** Cells come trimmed of spaces, so a look at both ends spares nearly all of them the search. */
function withoutInvisibleEdges(text: string): string {
  const hasAny =
    text !== "" && (mayBeInvisible(text.charCodeAt(0)) || mayBeInvisible(text.charCodeAt(text.length - 1)));
  return hasAny ? text.replace(INVISIBLE_EDGES, "") : text;
}

export function isPlaceholder(text: string): boolean {
  return PLACEHOLDER.test(text);
}

/** The only match as a value. Several matches are a fault, and no match gives the fault `none`. */
export function singleMatch(found: string[], none: CellFault): Reading {
  if (found.length > 1) return { fault: "several-match" };
  return found[0] === undefined ? none : { value: found[0] || null };
}

/**
 * A date or number cell in canonical form (ISO date, or digits with a point). Undefined if it cannot be read as one.
 */
export function readCanonical(
  cell: ReadCell,
  { target, dateOrder, decimalMark, lastYear, unit }: Column,
): string | undefined {
  if (target.type === "number" || target.type === "currency") {
    const number = readNumber(cell, decimalMark);
    return number && unit && !hasUnit(cell) ? new Big(number).times(unit).toFixed() : number;
  }
  const moment = target.type.startsWith("date") ? readMoment(cell, dateOrder, lastYear) : undefined;
  if (!moment || target.type === "date") return moment?.date;
  return `${moment.date}T${moment.time ?? "00:00:00"}${moment.zone ?? ""}`;
}

function choiceReader({ actor, workspace }: Context, column: Column): (text: string) => Reading {
  const { type, options = [] } = column.target;
  const known = finderOf(workspace, column.target);
  const find = answering(column, known);
  const labels = options.filter(({ retired }) => !retired).map(({ label }) => label[actor.language]);
  const none: CellFault = {
    fault: "not-an-option",
    params: { options: listIn(actor.language, labels.slice(0, MAX_OPTIONS_NAMED)) },
  };
  if (type === "choice") return (text) => singleMatch(find(text), none);
  return (text) => {
    const items = splitList(text, known).map((item) => singleMatch(find(item), none));
    const keys = items.flatMap((item) => ("value" in item && item.value ? String(item.value) : []));
    return items.find((item) => "fault" in item) ?? { value: keys.length > 0 ? keys : null };
  };
}

/** Nothing is converted, so an amount is refused if its cell or its column says that it is other money. */
function amountFault(currency: string, column: Column, cell: ReadCell, row: Row): CellFault | undefined {
  if (textOf(cell).endsWith("%")) return { fault: "not-an-amount" };
  const own = typeof cell === "string" ? /[^\d.,]/.test(cell) && currencyIn(cell) : cell.currency;
  const isOther = [own, column.currencyIn?.(row)].some((written) => written && !fitsCurrency(written, currency));
  return isOther ? { fault: "other-currency", params: { currency } } : undefined;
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
      return plainly("not-a-number", (plain) => parseValue(type, plain));
    case "currency": {
      const read = plainly("not-a-number", (plain) => parseValue(type, plain));
      return (cell, row) => {
        const reading = read(cell, row);
        return "fault" in reading ? reading : (amountFault(workspace.company.currency, column, cell, row) ?? reading);
      };
    }
    case "date":
      return plainly("unreadable-date", (value) => ({ value: value === OUTLOOK_NO_DATE ? null : value }));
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
        return YES.test(text) || NO.test(text)
          ? { value: YES.test(text) !== Boolean(column.isInverted) }
          : { fault: "not-yes-or-no" };
      };
    case "choice":
    case "multi-choice": {
      const read = choiceReader(context, column);
      return (cell) => read(textOf(cell));
    }
    case "user":
      return byName(answering(column, finderOf(workspace, column.target)), "unknown-user");
    case "department":
      return byName(answering(column, finderOf(workspace, column.target)), "unknown-department");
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
  return (given, row) => {
    if (typeof given !== "string" && given.isError) return { fault: "cell-error" };
    const cell = typeof given === "string" ? withoutInvisibleEdges(given) : given;
    if (cell === "") return { value: null };
    const reading = read(cell, row);
    return "fault" in reading && PLACEHOLDER.test(textOf(cell)) ? { value: null } : reading;
  };
}

import { normaliseName } from "../../../../model/import/columns.ts";
import type { DateOrder, DecimalMark } from "../../../../model/import/reading.ts";
import { Problem } from "../../../core/problem.ts";
import { currencyIn } from "../../../lib/spreadsheets/currencies.ts";
import type { Table } from "../../../lib/spreadsheets/read.ts";
import { columnName, type ReadCell, type Row, textOf } from "../../../lib/spreadsheets/sheet.ts";
import { type ColumnMatcher, takesFirstFilled } from "./match-columns.ts";
import { isPersonalName, joinAddress, joinName, type Role } from "./parts.ts";
import { splitHeader, unitIn } from "./remarks.ts";
import { meansInactive } from "./synonyms.ts";
import type { Target } from "./targets.ts";

/** A target and the file's columns that fill it. */
export interface Column {
  target: Target;
  indexes: number[];
  header: string;
  letter: string;
  cellIn(row: Row): ReadCell;
  /** Those of its columns with a value that is not used, because an earlier one has a value in that row too. */
  passedOver?: number[];
  dateOrder: DateOrder;
  decimalMark: DecimalMark;
  /** The latest year that a two-digit year can mean. */
  lastYear: number;
  /** What its numbers are multiplied by, as under 年収（万円）. */
  unit?: number;
  /** The currency that the header or another column gives for a row's amount. */
  currencyIn?(row: Row): string | undefined;
  /** Its yes means no, as in a column "Blocked" for Active. */
  isInverted?: boolean;
  /** What the user reads its unknown values as, by their ids. */
  answers?: ReadonlyMap<string, string>;
}

type CellIn = Column["cellIn"];

/** Google Contacts numbers its columns, puts a label beside each value, and joins the values of one label with ":::". */
const NUMBERED_VALUE = / \d - (Value|Formatted|Postal Code)$/;
const MOBILE = /mobile|cell|携帯|モバイル/i;
const NOT_A_PHONE = /fax|pager|ファックス/i;
const CURRENCY_HEADER = /^(.*currency(isocode|code)?|通貨(こーど)?)$/;
const UNIT_CAPTION = /単位|\b(amounts?|figures|salaries) in\b|\bin (thousands|millions)\b/i;

export function canJoin(target: Target): boolean {
  const { key, type } = target;
  if (type === "link") return isPersonalName(target);
  return key !== "id" && (["text", "long-text", "multi-choice"].includes(type) || takesFirstFilled(target));
}

function cellAt({ header }: Table, index: number, { type }: Target): CellIn {
  const title = header[index] ?? "";
  if (NUMBERED_VALUE.test(title)) return ({ cells }) => textOf(cells[index]).split(" ::: ", 1).join();
  const option = type === "multi-choice" ? /\[(.+)\]$/.exec(title)?.[1] : undefined;
  if (!option) return ({ cells }) => cells[index] ?? "";
  return ({ cells }) => (textOf(cells[index]) === "1" ? option : textOf(cells[index]).replace(/^0$/, ""));
}

function firstFilled(sources: CellIn[]): CellIn {
  return (row) => sources.reduce((found: ReadCell, cellIn) => found || cellIn(row), "");
}

/** Japanese forms take one number in three boxes, which look like three numbers but for their length. */
function phoneFrom(sources: CellIn[]): CellIn {
  const first = firstFilled(sources);
  return (row) => {
    const parts = sources.map((cellIn) => textOf(cellIn(row))).filter(Boolean);
    return parts.length > 1 && parts.every((part) => /^\p{Nd}{1,5}$/u.test(part)) ? parts.join("-") : first(row);
  };
}

function joined(target: Target, sources: CellIn[], given: (Role | undefined)[]): CellIn {
  if (takesFirstFilled(target)) return target.type === "phone" ? phoneFrom(sources) : firstFilled(sources);
  const isAddress = target.key === "address";
  // The column that is no known part is the rest: the street, or the other half of the name.
  const otherHalf = given.includes("family") ? "given" : "family";
  const roles = given.map((role) => role ?? (isAddress ? "street" : otherHalf));
  const hasParts = given.some(Boolean) && new Set(roles).size === roles.length && !roles.includes("option");
  return (row) => {
    const cells = sources.map((cellIn) => cellIn(row));
    const broken = cells.find((cell) => typeof cell !== "string" && cell.isError);
    if (broken) return broken;
    const texts = cells.map(textOf);
    if (!hasParts) return texts.filter(Boolean).join(target.type === "text" || target.type === "link" ? " " : "\n");
    return (isAddress ? joinAddress : joinName)(Object.fromEntries(roles.map((role, at) => [role, texts[at]])));
  };
}

/** The unit and the currency of a column of numbers, unless they are just the field's own label. */
function measuresOf({ header, captions }: Table, { label, type }: Target, title: string): Partial<Column> {
  if (type !== "number" && type !== "currency") return {};
  const caption = type === "currency" ? captions.find((text) => UNIT_CAPTION.test(text)) : undefined;
  const remarks = splitHeader(title).remarks || (caption?.normalize("NFKC") ?? "");
  const inLabel = Object.values(label).map((text) => splitHeader(text).remarks);
  const [unit, currency] = [unitIn(remarks), inLabel.includes(remarks) ? undefined : currencyIn(remarks)];
  const index = header.findIndex((text) => CURRENCY_HEADER.test(normaliseName(text)));
  return {
    unit: inLabel.some((text) => unitIn(text)) ? undefined : unit,
    currencyIn: currency || index < 0 ? () => currency : ({ cells }) => currencyIn(textOf(cells[index])),
  };
}

function toColumn(table: Table, target: Target, given: number[], matcher: ColumnMatcher): Column {
  const { header, rows } = table;
  if (given.length > 1 && !canJoin(target)) {
    const { key: field } = target;
    throw new Problem(400, "field-twice", `Only text can be joined from several columns, and ${field} is not text.`, {
      letters: given.map(columnName).join(", "),
    });
  }
  const fits = new Map(given.map((index) => [index, matcher.fitOf(header[index] ?? "", target.key)]));
  const rankOf = (index: number): number => fits.get(index)?.rank ?? Number.MAX_SAFE_INTEGER;
  const isChoice = takesFirstFilled(target);
  const indexes = isChoice ? given.toSorted((a, b) => rankOf(a) - rankOf(b)) : given;
  const sources = indexes.map((index) => cellAt(table, index, target));
  const [first = 0] = indexes;
  const roles = indexes.map((index) => fits.get(index)?.part?.role);
  const [only] = sources.length === 1 ? sources : [];
  const cellIn = only ?? joined(target, sources, roles);
  const isPassedOver = (_: number, at: number): boolean =>
    at > 0 && rows.some((row) => !textOf(cellIn(row)).includes(textOf(sources[at]?.(row))));
  return {
    target,
    indexes,
    header: indexes.map((index) => header[index] || columnName(index)).join(" + "),
    letter: columnName(first),
    cellIn,
    passedOver: isChoice ? indexes.filter(isPassedOver) : undefined,
    dateOrder: "day-first",
    decimalMark: "point",
    lastYear: new Date().getUTCFullYear() + (["birthDate", "createdAt"].includes(target.key) ? 0 : 20),
    isInverted: target.key === "active" && !target.field && meansInactive(normaliseName(header[first] ?? "")),
    ...measuresOf(table, target, header[first] ?? ""),
  };
}

/** Where a label beside each number says what it is, the mobile ones go to Mobile and faxes nowhere. */
function splitByLabel(table: Table, phone: Column, mobile: Target | undefined): Column[] {
  const hasLabel = (index: number): boolean => / \d - (Label|Type)$/.test(table.header[index - 1] ?? "");
  if (!phone.indexes.every(hasLabel)) return [phone];
  const labelled = (isWanted: (label: string) => boolean): CellIn =>
    firstFilled(
      phone.indexes.map((index): CellIn => {
        const cellIn = cellAt(table, index, phone.target);
        return (row) => (isWanted(textOf(row.cells[index - 1])) ? cellIn(row) : "");
      }),
    );
  const isPhone = (label: string): boolean => !NOT_A_PHONE.test(label) && !(mobile && MOBILE.test(label));
  const columns = [{ ...phone, cellIn: labelled(isPhone) }];
  if (mobile) columns.push({ ...phone, target: mobile, cellIn: labelled((label) => MOBILE.test(label)) });
  const isLost = (index: number, row: Row): boolean =>
    Boolean(row.cells[index]) && !columns.some(({ cellIn }) => cellIn(row) === textOf(row.cells[index]));
  const passedOver = phone.indexes.filter((index) => table.rows.some((row) => isLost(index, row)));
  return columns.map((column) => ({ ...column, passedOver }));
}

/** One column for each target that `keys` sends any of the file's columns to. */
export function toColumns(table: Table, targets: Target[], keys: (string | null)[], matcher: ColumnMatcher): Column[] {
  const mobile = targets.find(({ key, type }) => key === "mobile" && type === "phone" && !keys.includes(key));
  return [...new Set(keys)].flatMap((key) => {
    const target = targets.find((each) => each.key === key);
    if (!target) return [];
    const indexes = keys.flatMap((each, index) => (each === key ? [index] : []));
    const column = toColumn(table, target, indexes, matcher);
    return key === "phone" ? splitByLabel(table, column, mobile) : [column];
  });
}

import { isEmailAddress, isStorable } from "../../../../model/field-types/text.ts";
import { isUuid } from "../../../../model/ids.ts";
import { LINK_PLACEHOLDERS, normaliseName } from "../../../../model/import/columns.ts";
import type { Context } from "../../../core/context.ts";
import { type Row, textOf } from "../../../lib/spreadsheets/sheet.ts";
import { slices } from "../../../queue/slices.ts";
import { type CellFault, cellReader, isPlaceholder, type Reading, singleMatch } from "./cell-values.ts";
import type { Column } from "./columns.ts";
import { CompanyNames, findCompanies } from "./company-names.ts";
import type { Layout } from "./layout.ts";
import { findByEmail, findByLinkKeys, findWithKeys, type KeyValues } from "./link-keys.ts";
import { findByName, matchKey } from "./lookup.ts";
import type { Finder } from "./names.ts";
import type { ReadColumn } from "./plan.ts";

/** A link, read from a column of names, from columns of keys such as an email address, or from both. */
export interface LinkColumn extends ReadColumn {
  /** The records that this import has created, by what `read` gave as `missing`. */
  created: Map<string, string>;
  /** The values that a row's key columns give for the linked record itself. */
  valuesIn(row: Row): Record<string, unknown>;
}

/** By title or else, for what no title fits, by email address or by a company's name without its legal form. */
async function nameFinder(context: Context, target: string | undefined, names: string[]): Promise<Finder> {
  const byTitle = await findByName(context, target, names);
  const unknown = names.filter((name) => byTitle(name).length === 0);
  const byEmail = await findByEmail(context, target, unknown.filter(isEmailAddress));
  const byCompany = await findCompanies(context, (target ?? "client") === "client" ? unknown : []);
  return (name) => {
    const found = byTitle(name);
    if (found.length > 0) return found;
    return isEmailAddress(name) ? byEmail(name) : byCompany(name);
  };
}

/** Gives one text for all the spellings of a name that no record has, so that one record is created for them. */
function spellingsOf(target: string | undefined): (name: string) => string {
  if (target !== "client") return normaliseName;
  const companies = new CompanyNames();
  return (name) => {
    const [known] = companies.find(name);
    if (!known) companies.add(name, name);
    return known ?? name;
  };
}

async function linkColumn(context: Context, rows: Row[], column: Column, keyColumns: Column[]): Promise<LinkColumn> {
  const target = column.target.field?.target;
  const texts = new Set(rows.map((row) => textOf(column.cellIn(row))));
  const names = [...texts].filter((text) => text !== "" && !isUuid(text) && isStorable(text));
  const byName = await nameFinder(context, target, names);
  const readName = cellReader(context, column, byName);

  const keys = keyColumns.flatMap((each) => each.target.keyOf ?? []);
  const readers = keyColumns.map((each) => ({ ...each, read: cellReader(context, each) }));
  const keyIn = (row: Row): KeyValues | CellFault | undefined => {
    const readings = readers.map(({ read, cellIn }) => read(cellIn(row), row));
    const values = readings.map((reading) => ("value" in reading ? reading.value : null));
    return readings.find((each) => "fault" in each) ?? (values.some((value) => value !== null) ? values : undefined);
  };
  const keyed = new Map<Row, KeyValues>();
  for await (const slice of slices(keys.length > 0 ? rows : [])) {
    for (const row of slice) {
      const values = keyIn(row);
      if (Array.isArray(values)) keyed.set(row, values);
    }
  }
  const byKey = target && keyed.size > 0 ? await findByLinkKeys(context, target, keys, [...keyed.values()]) : () => [];
  const namedIn = (row: Row): string[] => byName(textOf(column.cellIn(row)));
  const onlyNamed = [...keyed].flatMap(([row, values]) => (byKey(values).length === 0 ? namedIn(row) : []));
  const withOtherKey = await findWithKeys(context, keys, [...new Set(onlyNamed)]);

  /** The key decides. The name tells apart records that share the key, and finds one that has no key at all. */
  function readKeyed(row: Row, values: KeyValues): Reading {
    const [found, named] = [byKey(values), namedIn(row)];
    const both = found.filter((id) => named.includes(id));
    const keyless = named.some((id) => !withOtherKey.has(id)) ? named : [];
    return singleMatch([both, found].find((ids) => ids.length > 0) ?? keyless, { fault: "unknown-record" });
  }

  const created = new Map<string, string>();
  const spelling = spellingsOf(target);
  const fields = keys.map(({ field }) => field);
  const read: ReadColumn["read"] = (cell, row) => {
    const name = textOf(cell);
    const values = keys.length > 0 && !isUuid(name) ? (keyed.get(row) ?? keyIn(row)) : undefined;
    if (values && !Array.isArray(values)) return values;
    const reading = values ? readKeyed(row, values) : readName(cell, row);
    if (!("fault" in reading) || reading.fault !== "unknown-record") return reading;
    const isName = normaliseName(name) !== "" && !isPlaceholder(name) && !isEmailAddress(name);
    if (!isName || LINK_PLACEHOLDERS.includes(name)) return reading;
    const missing = values ? `key ${matchKey(context, fields, values)}` : `name ${spelling(name)}`;
    const id = created.get(missing);
    return id ? { value: id } : { ...reading, missing };
  };
  const valuesIn = (row: Row): Record<string, unknown> =>
    Object.fromEntries(fields.map(({ key }, at) => [key, keyed.get(row)?.[at] ?? null]));
  return { ...column, read, created, valuesIn, hasKey: (row) => keyed.has(row) };
}

/** The file's links, with the records that they name looked up once for the whole file. */
export async function linkColumns(context: Context, { table, targets, columns }: Layout): Promise<LinkColumn[]> {
  const links: LinkColumn[] = [];
  for (const target of targets.filter(({ type }) => type === "link")) {
    const keyColumns = columns.filter((column) => column.target.keyOf?.link.key === target.key);
    const nameless = keyColumns[0] && { ...keyColumns[0], target, cellIn: () => "" };
    const column = columns.find((each) => each.target === target) ?? nameless;
    if (column) links.push(await linkColumn(context, table.rows, column, keyColumns));
  }
  return links;
}

import { isUuid } from "../../../../model/ids.ts";
import { normaliseName } from "../../../../model/import/columns.ts";
import type { Table } from "../../../lib/spreadsheets/read.ts";
import { textOf } from "../../../lib/spreadsheets/sheet.ts";
import { type Placed, RANK, SAMPLES } from "./fits.ts";

const COMPANY = /^(company|organi[sz]ation)1?(name)?$/;
const HONORIFIC = /^((mr|mrs|ms|miss|mx|dr|prof|sir|rev|herr|frau|mme|m)\.? ?)+$|^(様|さま|さん|殿|先生|氏)$/i;

/** What is known of a file while its columns are matched. */
interface Evidence {
  names: string[];
  /** The first values of a column. */
  valuesIn(index: number): string[];
  isOwnExport: boolean;
}

export function evidenceOf({ header, rows }: Table): Evidence {
  const samples = new Map<number, string[]>();
  const valuesIn = (index: number): string[] => {
    const values = samples.get(index) ?? [];
    for (const { cells } of samples.has(index) ? [] : rows)
      if (cells[index] && values.push(textOf(cells[index])) === SAMPLES) break;
    samples.set(index, values);
    return values;
  };
  // A record's id is a UUID of version 7, which few other systems use.
  const [id] = header[0] === "ID" ? valuesIn(0) : [];
  return { names: header.map(normaliseName), valuesIn, isOwnExport: isUuid(id) && id[14] === "7" };
}

/** Some headers mean one thing here and another elsewhere, and only the rest of the file tells which. */
export function isFalseFriend(
  { names, valuesIn, isOwnExport }: Evidence,
  { target, index, rank }: Placed,
  all: Placed[],
): boolean {
  if (rank === RANK.keyed) return false;
  const values = valuesIn(index);
  const isAll = (test: (text: string) => boolean): boolean => values.length > 0 && values.every(test);
  if (target.type === "department" ? !names[index]?.includes(target.label.ja) : names[index] === "department") {
    // A contact's department is where they work. The record's decides who sees it, so it has to be plainly meant.
    const isClaimed = all.some((other) => other.index === index && other.target.type !== "department");
    const isOwnership = isOwnExport || isAll(isUuid) || (names[index - 1] === "owner" && !isClaimed);
    return isOwnership !== (target.type === "department");
  }
  if (isOwnExport) return false;
  if (names[index] === "title" || names[index] === normaliseName("肩書き")) {
    const hasJobTitle = all.some((other) => other.target === target && names[other.index] === "jobtitle");
    return hasJobTitle || isAll((text) => HONORIFIC.test(text));
  }
  // In a list of contacts that is imported as Clients, Name is the person's.
  if (names[index] === "name" && target.synonyms[0] === "company")
    return all.some(
      (other) => other.target === target && COMPANY.test(names[other.index] ?? "") && valuesIn(other.index).length > 0,
    );
  // 区分 may be anything, so it makes administrators only in this product's own words.
  if (target.key === "type" && target.aliases && rank >= RANK.synonym)
    return !isAll((text) => Boolean(target.options?.some(({ label }) => Object.values(label).includes(text))));
  return false;
}

import type { Mapping } from "../../../../model/api/transfer/imports.ts";
import { isUuid } from "../../../../model/ids.ts";
import { namesOf, normaliseName } from "../../../../model/import/columns.ts";
import type { Table } from "../../../lib/spreadsheets/read.ts";
import { type Row, textOf } from "../../../lib/spreadsheets/sheet.ts";
import { joinName, type Part, partOf } from "./parts.ts";
import { ELSEWHERE, isUnderstood, splitHeader } from "./remarks.ts";
import type { Target } from "./targets.ts";

const MAX_HEADER_LENGTH = 250;
const MAX_NAME_LENGTH = 200;
const SAMPLES = 100;
/** How closely a header fits a target. A lower rank is closer. */
const RANK = { keyed: 0, exact: 1, loose: 2, synonym: 10, part: 5000, withoutRemark: 10_000, empty: 100_000 };
const COMPANY = /^(company|organi[sz]ation)1?(name)?$/;
const HONORIFIC = /^((mr|mrs|ms|miss|mx|dr|prof|sir|rev|herr|frau|mme|m)\.? ?)+$|^(様|さま|さん|殿|先生|氏)$/i;

/** A way to read one of a file's columns. */
export interface Fit {
  target: Target;
  rank: number;
  part?: Part;
}

type Placed = Fit & { index: number };

export interface ColumnMatcher {
  isHeader(text: string): boolean;
  fitOf(header: string, key: string): Fit | undefined;
  /** Whether the header is only another system's word for the target, and not its name or the user's choice. */
  isGuess(header: string, key: string): boolean;
  /** The key that each column goes to, if any. Of two columns for one field, the closer that has values wins. */
  match(table: Table): (string | null)[];
}

/** What is known of a file while its columns are matched. */
interface Evidence {
  names: string[];
  /** The first values of a column. */
  valuesIn(index: number): string[];
  isOwnExport: boolean;
}

/** Phones and email addresses often come in several columns, of which each row fills in some. */
export function takesFirstFilled({ type }: Target): boolean {
  return type === "phone" || type === "email";
}

function evidenceOf({ header, rows }: Table): Evidence {
  const samples = new Map<number, string[]>();
  const valuesIn = (index: number): string[] => {
    const values = samples.get(index) ?? [];
    for (const { cells } of samples.has(index) ? [] : rows)
      if (cells[index] && values.push(textOf(cells[index])) === SAMPLES) break;
    samples.set(index, values);
    return values;
  };
  return { names: header.map(normaliseName), valuesIn, isOwnExport: header[0] === "ID" && isUuid(valuesIn(0)[0]) };
}

/** Some headers mean one thing here and another elsewhere, and only the rest of the file tells which. */
function isFalseFriend(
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

/** Beside "Surname", a column called "Name" is the given name, unless it has the surname in it. */
function isHalfAName({ rows }: Table, whole: number, { index, part }: Placed): boolean {
  const pairs = rows
    .slice(0, SAMPLES)
    .map(({ cells }) => [whole, index].map((at) => textOf(cells[at]).slice(0, MAX_NAME_LENGTH)))
    .filter(([name, half]) => name && half);
  const halves = pairs.filter(([name = "", half = ""]) => {
    const words = name.split(/[\s,]+/).map(normaliseName);
    const isWhole = /\p{Script=Latin}/u.test(half)
      ? words.length > 1 && half.split(/\s+/).every((word) => words.includes(normaliseName(word)))
      : name !== half && normaliseName(name).includes(normaliseName(half));
    return !isWhole && (part?.role === "family" || words.length === 1);
  });
  return halves.length * 2 > pairs.length;
}

/** Some programs make a whole name in the Western order whatever its script, as in 太郎 山田. */
function isWrongWayRound({ rows }: Table, whole: number, halves: Placed[]): boolean {
  const [given = -1, family = -1] = ["given", "family"].map(
    (role) => halves.find(({ part }) => part?.role === role)?.index,
  );
  const isReversed = ({ cells }: Row): boolean => {
    const parts = { given: textOf(cells[given]), family: textOf(cells[family]) };
    const western = `${parts.given} ${parts.family}`;
    return textOf(cells[whole]) === western && joinName(parts) !== western;
  };
  return rows.some(isReversed) && rows.every(({ cells }) => !cells[whole] || cells[given] || cells[family]);
}

/** Half a name is worse than none, so where only one half is known, any header that mentions the other will do. */
function findOtherHalf(header: string[], keys: unknown[], found: (Placed | undefined)[]): number {
  const [half, another] = found.flatMap((fit) =>
    fit?.part?.role === "given" || fit?.part?.role === "family" ? fit.part : [],
  );
  if (!half || another) return -1;
  const words =
    half.role === "given" ? /(last|family|sur)[ _-]?name|姓|[苗名]字/i : /(first|given|fore)[ _-]?name|下の名|^名\W/i;
  return header.findIndex((text, index) => keys[index] === undefined && words.test(text) && !ELSEWHERE.test(text));
}

/** The columns that together make up a target, given its best whole column and its parts, the best first. */
function chooseParts(table: Table, whole: Placed | undefined, parts: Placed[]): Placed[] {
  const kept = whole ? [whole] : [];
  const has = (found: Placed[], ...roles: string[]): boolean =>
    found.some(({ part }) => roles.includes(part?.role ?? ""));
  const firstOfEach = (found: Placed[]): Placed[] =>
    found.filter(({ part }, at) => found.findIndex((other) => other.part?.role === part?.role) === at);
  const isWeak = !whole || whole.rank >= RANK.withoutRemark;
  if (has(parts, "option")) return isWeak ? parts : kept;
  if (parts[0]?.target.key === "address") {
    const street = parts.find(({ part }) => part?.role === "street");
    const isStreet = street && (!whole || street.rank < whole.rank);
    const set = firstOfEach(parts.filter(({ part }) => part?.set === (isStreet ? street.part?.set : 0)));
    if (isStreet) return set;
    const more = set.filter(({ part }) => part?.role !== "street");
    return whole && has(more, "building", "city", "state") ? [whole, ...more] : kept;
  }
  const names = firstOfEach(parts);
  const halves = names.filter(({ part }) => part?.role !== "middle");
  const [half] = halves;
  if (!half) return kept;
  if (!whole || (halves.length > 1 && (isWeak || isWrongWayRound(table, whole.index, halves)))) return names;
  return halves.length === 1 && isHalfAName(table, whole.index, half) ? [whole, ...names] : kept;
}

export function columnMatcher(targets: Target[], saved: Mapping["columns"] = []): ColumnMatcher {
  const known = targets.map((target) => ({
    target,
    // Only an email address is taken for a link's key unasked. "Client phone" may just be a note beside the name.
    names: target.keyOf && target.type !== "email" ? [] : namesOf(target),
    synonyms: new Map(target.synonyms.map((name, index) => [name, index] as const).reverse()),
  }));
  const chosen = new Map(saved.map(({ header, field }) => [normaliseName(header), field]));

  function fitsOfName(name: string, extra: number): Fit[] {
    return known.flatMap(({ target, names, synonyms }): Fit[] => {
      const [synonym, part] = [synonyms.get(name), partOf(target, name)];
      if (names.includes(name)) return [{ target, rank: extra + RANK.loose }];
      if (synonym !== undefined) return [{ target, rank: extra + RANK.synonym + synonym }];
      if (!part) return [];
      return [{ target, rank: extra + RANK.part + part.set, part: target.key === "postcode" ? undefined : part }];
    });
  }

  function fitsOf(text: string): Fit[] {
    if (text === "" || text.length > MAX_HEADER_LENGTH) return [];
    const keyed = targets.find(({ key }) => text.endsWith(`[${key}]`));
    if (keyed) return [{ target: keyed, rank: RANK.keyed }];
    const isExact = ({ key, label }: Target): boolean => text === key || Object.values(label).includes(text);
    const exact = targets.filter(isExact).map((target) => ({ target, rank: RANK.exact }));
    const { names, base, remarks } = splitHeader(text);
    const [found = []] = [...new Set([normaliseName(text), ...names])]
      .map((name, index) => fitsOfName(name, index))
      .filter((fits) => fits.length > 0);
    if (exact.length + found.length > 0 || !base) return [...exact, ...found.filter(({ target }) => !isExact(target))];
    return fitsOfName(base, RANK.withoutRemark).flatMap((fit): Fit[] => {
      const { type } = fit.target;
      // kintone gives each check box a column, as in 希望勤務地[東京].
      if (type === "multi-choice" && text.endsWith("]")) return [{ ...fit, part: { role: "option", set: 0 } }];
      return (type === "number" || type === "currency") && !isUnderstood(remarks) ? [] : [fit];
    });
  }

  function match(table: Table): (string | null)[] {
    // A saved mapping may name a field that has been retired since.
    const keys = table.header.map((text) => {
      const key = chosen.get(normaliseName(text));
      return key && !targets.some((target) => target.key === key) ? null : key;
    });
    const evidence = evidenceOf(table);
    const isEmpty = (index: number): boolean => !evidence.isOwnExport && evidence.valuesIn(index).length === 0;
    const taken = new Set(keys);
    const fits = table.header
      .flatMap((text, index) => (keys[index] === undefined ? fitsOf(text).map((fit) => ({ ...fit, index })) : []))
      .filter((fit, _, all) => !taken.has(fit.target.key) && !isFalseFriend(evidence, fit, all))
      .map((fit) => ({ ...fit, rank: fit.rank + (isEmpty(fit.index) ? RANK.empty : 0) }))
      .sort((a, b) => a.rank - b.rank);

    const wholes = new Map<Target, Placed>();
    for (const fit of fits) {
      if (fit.part || keys[fit.index] !== undefined || wholes.has(fit.target)) continue;
      keys[fit.index] = fit.target.key;
      wholes.set(fit.target, fit);
    }
    for (const target of new Set(fits.map((fit) => fit.target))) {
      const whole = wholes.get(target);
      const free = fits.filter((fit) => fit.target === target && keys[fit.index] === undefined);
      if (whole) keys[whole.index] = undefined;
      const columns = takesFirstFilled(target)
        ? [whole, ...free.filter(({ rank }) => rank < RANK.withoutRemark)]
        : chooseParts(
            table,
            whole,
            free.filter(({ part }) => part),
          );
      for (const fit of columns) if (fit) keys[fit.index] = target.key;
      const other = whole || target.key === "kana" ? -1 : findOtherHalf(table.header, keys, columns);
      if (other >= 0) keys[other] = target.key;
    }
    return keys.map((key) => key ?? null);
  }

  const fitOf: ColumnMatcher["fitOf"] = (header, key) => fitsOf(header).find(({ target }) => target.key === key);
  return {
    isHeader: (text) =>
      fitsOf(text.trim()).length > 0 || (text.length <= MAX_HEADER_LENGTH && Boolean(chosen.get(normaliseName(text)))),
    fitOf,
    isGuess: (header, key) => !chosen.has(normaliseName(header)) && (fitOf(header, key)?.rank ?? 0) >= RANK.synonym,
    match,
  };
}

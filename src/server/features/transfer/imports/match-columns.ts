import type { Mapping } from "../../../../model/api/transfer/imports.ts";
import { namesOf, normaliseName } from "../../../../model/import/columns.ts";
import type { Table } from "../../../lib/spreadsheets/read.ts";
import { chooseParts, findOtherHalf } from "./choose-parts.ts";
import { evidenceOf, isFalseFriend } from "./false-friends.ts";
import { type Fit, type Placed, RANK } from "./fits.ts";
import { partOf } from "./parts.ts";
import { isUnderstood, splitHeader } from "./remarks.ts";
import type { Target } from "./targets.ts";

const MAX_HEADER_LENGTH = 250;

export interface ColumnMatcher {
  isHeader(text: string): boolean;
  fitOf(header: string, key: string): Fit | undefined;
  /** Whether the header is only another system's word for the target, and not its name or the user's choice. */
  isGuess(header: string, key: string): boolean;
  /** The key that each column goes to, if any. Of two columns for one field, the closer that has values wins. */
  match(table: Table): (string | null)[];
}

/** Phones and email addresses often come in several columns, of which each row fills in some. */
export function takesFirstFilled({ type }: Target): boolean {
  return type === "phone" || type === "email";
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

import type { Mapping } from "../../../../model/api/transfer/imports.ts";
import { namesOf, normaliseName } from "../../../../model/import/columns.ts";
import { partsOf } from "./synonyms.ts";
import type { Target } from "./targets.ts";

/**
 * Notes in a header, such as "(required)", that are ignored when matching. A unit such as 万円 changes what the values
 * mean, so it is not ignored.
 */
const REMARK = /[([【※]\s*(required|optional|必須|任意|漢字|西暦|和暦|円|[ymd][ymd/. -]+)\s*[)\]】]?/gi;
const MAX_HEADER_LENGTH = 250;

export interface ColumnMatcher {
  isHeader(text: string): boolean;
  /** The key that each header goes to, if any. Of two headers for one field, the closer wins. */
  match(header: string[]): (string | null)[];
}

export function columnMatcher(targets: Target[], saved: Mapping["columns"] = []): ColumnMatcher {
  const known = targets.map((target) => ({ ...target, names: namesOf(target), parts: partsOf(target.key) }));
  const chosen = new Map(saved.map(({ header, field }) => [normaliseName(header), field]));

  /** A lower rank is a closer fit. */
  function fitsOf(text: string): { key: string; rank: number; isPart?: boolean }[] {
    if (text === "" || text.length > MAX_HEADER_LENGTH) return [];
    const loose = normaliseName(text);
    const bare = normaliseName(text.normalize("NFKC").replace(REMARK, ""));
    const named = known.find(({ key }) => text.endsWith(`[${key}]`));
    if (named) return [{ key: named.key, rank: 0 }];
    return known.flatMap(({ key, label, names, synonyms, parts }) => {
      if (text === key || Object.values(label).includes(text)) return [{ key, rank: 1 }];
      if (names.includes(loose)) return [{ key, rank: 2 }];
      if (names.includes(bare)) return [{ key, rank: 3 }];
      if (synonyms.includes(bare)) return [{ key, rank: 4 + synonyms.indexOf(bare) }];
      return parts.includes(bare) ? [{ key, rank: 1000, isPart: true }] : [];
    });
  }

  return {
    isHeader: (text) =>
      fitsOf(text.trim()).length > 0 || (text.length <= MAX_HEADER_LENGTH && Boolean(chosen.get(normaliseName(text)))),
    match(header) {
      // A saved mapping may name a field that has been retired since.
      const keys = header.map((text) => {
        const key = chosen.get(normaliseName(text));
        return key && !known.some((target) => target.key === key) ? null : key;
      });
      const whole = new Set(keys);
      const fits = header.flatMap((text, index) => fitsOf(text).map((fit) => ({ ...fit, index })));
      for (const { key, index, isPart } of fits.sort((a, b) => a.rank - b.rank)) {
        if (keys[index] !== undefined || whole.has(key)) continue;
        keys[index] = key;
        if (!isPart) whole.add(key);
      }
      return keys.map((key) => key ?? null);
    },
  };
}

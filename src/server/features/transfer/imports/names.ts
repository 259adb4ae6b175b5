import type { Option } from "../../../../model/catalog.ts";
import { userNames } from "../../../../model/directory-names.ts";
import { normaliseName } from "../../../../model/import/columns.ts";
import type { Workspace } from "../../../core/workspace.ts";

/** The ids or keys that a text names. */
export type Finder = (text: string) => string[];

interface Named {
  id: string;
  names: (string | null)[];
  /** Retired or inactive. Such an entry is returned only if no current one matches. */
  isFormer?: boolean;
}

const BETWEEN_ITEMS = /([,;|\n、，；/／])/;
const MAX_LIST_LENGTH = 400;

/**
 * Builds a look-up that tries the exact name, then the id, and then either of them ignoring case, width, spaces and
 * punctuation.
 */
export function finder(all: Named[]): Finder {
  const indexBy = (keysOf: (entry: Named) => string[]): Map<string, Named[]> => {
    const index = new Map<string, Named[]>();
    for (const entry of all)
      for (const key of new Set(keysOf(entry))) index.set(key, [...(index.get(key) ?? []), entry]);
    return index;
  };
  const namesOf = ({ names }: Named): string[] => names.filter((name) => name !== null);
  const [exact, byId] = [indexBy(namesOf), indexBy(({ id }) => [id])];
  const loose = indexBy((entry) => [entry.id, ...namesOf(entry)].map(normaliseName));
  return (text) => {
    const found = exact.get(text) ?? byId.get(text) ?? loose.get(normaliseName(text)) ?? [];
    const current = found.filter(({ isFormer }) => !isFormer);
    return (current.length > 0 ? current : found).map(({ id }) => id);
  };
}

export function optionFinder(options: readonly Option[], aliases: Record<string, string[]> = {}): Finder {
  const namesOf = ({ key, label }: Option): string[] =>
    Object.values(label).concat(Object.hasOwn(aliases, key) ? (aliases[key] ?? []) : []);
  return finder(options.map((option) => ({ id: option.key, names: namesOf(option), isFormer: option.retired })));
}

/** By name, by email address, or as the screens tell namesakes apart. */
export function userFinder({ users, departments }: Workspace): Finder {
  const shown = userNames(users, departments);
  return finder(
    [...users.values()].map(({ id, name, email, hasAccess }) => ({
      id,
      names: [name, email, shown.get(id) ?? null],
      isFormer: !hasAccess,
    })),
  );
}

/** By name, or by a path such as "Sales > Tokyo". */
export function departmentFinder({ departments }: Pick<Workspace, "departments">): Finder {
  const pathsOf = (id: string | null): string[] => {
    const { name, parent = null } = departments.get(id ?? "") ?? {};
    return name === undefined ? [] : [name, ...pathsOf(parent).map((above) => `${above} > ${name}`)];
  };
  return finder([...departments.keys()].map((id) => ({ id, names: pathsOf(id) })));
}

/** The items of a list in one cell. A separator that is part of a known name does not split it. */
export function splitList(text: string, find: Finder, separators = BETWEEN_ITEMS): string[] {
  const pieces = text.split(separators);
  if (pieces.length > MAX_LIST_LENGTH) return [text];
  const items: string[] = [];
  for (let start = 0; start < pieces.length; ) {
    const upTo = (end: number): string => pieces.slice(start, end).join("").trim();
    let end = Math.min(pieces.length, start + 9);
    while (end > start + 1 && find(upTo(end)).length === 0) end -= 2;
    if (upTo(end) !== "") items.push(upTo(end));
    start = end + 1;
  }
  return items;
}

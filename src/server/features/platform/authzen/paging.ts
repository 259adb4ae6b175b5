import type { ActionSearch, FoundActions } from "../../../../model/api/platform/authzen.ts";
import { badField } from "../../../core/problem.ts";
import { hashToken } from "../../../core/tokens.ts";

const MAX_PAGE_SIZE = 1000;

interface Position {
  /** The last key of the page before. */
  after: string;
  limit: number;
}

interface Page {
  page: FoundActions["page"];
  keys: string[];
}

/** A hash of the search that does not depend on the order of its keys. */
function fingerprint(search: object): string {
  const sorted = (_key: string, value: unknown): unknown =>
    value instanceof Object ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  return hashToken(JSON.stringify(search, sorted)).slice(0, 16);
}

function positionOf(page: ActionSearch["page"], search: string): Position {
  const asked = typeof page?.limit === "number" ? Math.min(page.limit, MAX_PAGE_SIZE) : undefined;
  if (!page?.token) return { after: "", limit: asked ?? MAX_PAGE_SIZE };
  const text = Buffer.from(page.token, "base64url").toString();
  const [, ofSearch, size, after = ""] = /^(\w+) (\d+) ([\w.-]*)$/.exec(text) ?? [];
  const limit = Math.min(Number(size), MAX_PAGE_SIZE);
  if (ofSearch !== search || (asked ?? limit) !== limit) throw badField("page.token", "bad-cursor");
  return { after, limit };
}

/**
 * One page of a search. `find` returns the keys after `after` in order, at least `limit` of them if that many exist. A
 * page token grants no access: it only records a position, and is valid only for the search that produced it.
 */
export async function paged(
  { page, ...search }: Pick<ActionSearch, "page">,
  find: (position: Position) => string[] | Promise<string[]>,
): Promise<Page> {
  const mark = fingerprint(search);
  const { after, limit } = positionOf(page, mark);
  const found = await find({ after, limit: limit + 1 });
  const keys = found.slice(0, limit);
  const next = found.length > limit ? `${mark} ${limit} ${keys.at(-1) ?? after}` : "";
  return { page: { next_token: Buffer.from(next).toString("base64url"), count: keys.length }, keys };
}

/** A `find` function for `paged`, for a search whose keys are all in memory. */
export function findInList(keys: string[]): (position: Position) => string[] {
  return ({ after }) => keys.filter((key) => key > after).sort();
}

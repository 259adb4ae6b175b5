import { normaliseName } from "../../../../model/import/columns.ts";
import type { Table } from "../../../lib/spreadsheets/read.ts";
import { type Row, textOf } from "../../../lib/spreadsheets/sheet.ts";
import { type Placed, RANK, SAMPLES } from "./fits.ts";
import { joinName } from "./parts.ts";
import { ELSEWHERE } from "./remarks.ts";

const MAX_NAME_LENGTH = 200;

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
export function findOtherHalf(header: string[], keys: unknown[], found: (Placed | undefined)[]): number {
  const [half, another] = found.flatMap((fit) =>
    fit?.part?.role === "given" || fit?.part?.role === "family" ? fit.part : [],
  );
  if (!half || another) return -1;
  const words =
    half.role === "given" ? /(last|family|sur)[ _-]?name|姓|[苗名]字/i : /(first|given|fore)[ _-]?name|下の名|^名\W/i;
  return header.findIndex((text, index) => keys[index] === undefined && words.test(text) && !ELSEWHERE.test(text));
}

/** The columns that together make up a target, given its best whole column and its parts, the best first. */
export function chooseParts(table: Table, whole: Placed | undefined, parts: Placed[]): Placed[] {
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

import { namesakesAmong, pathOf, userNames } from "../../../../model/directory-names.ts";
import type { Context } from "../../../core/context.ts";

// A name that two share would not import back, so a file has something else that an import understands.

/** A user's name as the screens give it, which for a namesake has their department. Without one, it is the id. */
export function userCell({ workspace: { users, departments } }: Context): (id: string) => string {
  const [names, namesakes] = [userNames(users, departments), namesakesAmong(users.values())];
  return (id) => (namesakes.has(id) && names.get(id) === users.get(id)?.name ? id : (names.get(id) ?? id));
}

/** A department's name or, for a namesake, its path. Where the path also ends another's, it is the id. */
export function departmentCell({ workspace: { departments } }: Context): (id: string) => string {
  const namesakes = namesakesAmong(departments.values());
  const paths = new Map([...namesakes].map((id) => [id, pathOf(departments, id).join(" > ")]));
  const cellOf = (id: string, path: string): string =>
    [...paths].some(([other, its]) => other !== id && ` > ${its}`.endsWith(` > ${path}`)) ? id : path;
  const cells = new Map([...paths].map(([id, path]) => [id, cellOf(id, path)]));
  return (id) => cells.get(id) ?? departments.get(id)?.name ?? id;
}

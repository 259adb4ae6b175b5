import { namesakesAmong, pathOf } from "../../../../model/directory-names.ts";
import type { Context } from "../../../core/context.ts";
import { holds } from "../../../core/requirements.ts";

// A name that two share would not import back, so a file has something else that an import understands.

/** A user's name or, for a namesake, their email address. Whoever may not read addresses gets the id. */
export function userCell(context: Context): (id: string) => string {
  const { users } = context.workspace;
  const namesakes = namesakesAmong(users.values());
  const seesAddresses = holds(context, "settings.user");
  return (id) => (namesakes.has(id) ? seesAddresses && users.get(id)?.email : users.get(id)?.name) || id;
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

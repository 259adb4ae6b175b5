import { fold } from "./folding.ts";

interface Named {
  id: string;
  name: string;
}
type Departments = ReadonlyMap<string, Named & { parent: string | null }>;

/** Enough of an id's end, which is random, to tell apart the few that nothing else does. */
const ID_DIGITS = 6;

/** The ids of those whose name reads like another's. */
export function namesakesAmong(all: Iterable<Named>): Set<string> {
  const first = new Map<string, string>();
  const namesakes = new Set<string>();
  for (const { id, name } of all) {
    const key = fold(name).replace(/\s/g, "");
    const other = first.get(key);
    if (other === undefined) first.set(key, id);
    else namesakes.add(id).add(other);
  }
  return namesakes;
}

/** The names from the top of the tree down to the department. */
export function pathOf(departments: Departments, id: string | null): string[] {
  const department = departments.get(id ?? "");
  return department ? [...pathOf(departments, department.parent), department.name] : [];
}

function markedById(all: Named[]): Map<string, string> {
  const namesakes = namesakesAmong(all);
  return new Map(all.map(({ id, name }) => [id, namesakes.has(id) ? `${name} #${id.slice(-ID_DIGITS)}` : name]));
}

/** A path for each department, such as "Sales › Tokyo". No two are alike. */
export function departmentPaths(departments: Departments): Map<string, string> {
  return markedById([...departments.keys()].map((id) => ({ id, name: pathOf(departments, id).join(" › ") })));
}

/** Each department's name, or its path where another has that name. */
export function departmentNames(departments: Departments): Map<string, string> {
  const [namesakes, paths] = [namesakesAmong(departments.values()), departmentPaths(departments)];
  return new Map([...departments].map(([id, { name }]) => [id, (namesakes.has(id) && paths.get(id)) || name]));
}

/** Each user's name, with their primary department where another has that name. Colleagues may not know addresses. */
export function userNames(
  users: ReadonlyMap<string, Named & { departments: readonly string[] }>,
  departments: Departments,
): Map<string, string> {
  const [namesakes, names] = [namesakesAmong(users.values()), departmentNames(departments)];
  return markedById(
    [...users.values()].map(({ id, name, departments: [primary = ""] }) => {
      const department = namesakes.has(id) && names.get(primary);
      return { id, name: department ? `${name} (${department})` : name };
    }),
  );
}

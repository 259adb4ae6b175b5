import type { Department } from "../../../../model/api/identity/departments.ts";
import type { Session } from "../../../shell/session.ts";

/** A department and those above it, from the bottom up. */
export function withAncestors({ departments }: Session, id: string): string[] {
  const ids: string[] = [];
  for (let at: string | null | undefined = id; at; at = departments.get(at)?.parent) ids.push(at);
  return ids;
}

/** How many active users are in each department or below it. */
export function headcounts(session: Session): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { active, departments } of session.users.values()) {
    if (!active) continue;
    for (const id of new Set(departments.flatMap((own) => withAncestors(session, own)))) {
      counts.set(id, (counts.get(id) ?? 0) + 1);
    }
  }
  return counts;
}

export interface Branch extends Department {
  depth: number;
  hasChildren: boolean;
}

/** The tree from top to bottom, without what is below the folded ones. */
export function branches({ departments }: Session, folded: ReadonlySet<string>): Branch[] {
  const children = new Map<string | null, Department[]>();
  for (const each of departments.values()) children.set(each.parent, [...(children.get(each.parent) ?? []), each]);
  const below = (parent: string | null, depth: number): Branch[] =>
    (children.get(parent) ?? []).flatMap((each) => [
      { ...each, depth, hasChildren: children.has(each.id) },
      ...(folded.has(each.id) ? [] : below(each.id, depth + 1)),
    ]);
  return below(null, 0);
}

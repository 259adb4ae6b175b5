import type { AllowScope } from "../../../../engine/index.ts";
import type { Group, Member } from "../../../../model/api/access/groups.ts";
import { memberKey } from "../../../../model/members.ts";

/** A group as it stands in the editor. */
export type Draft = Omit<Group, "id" | "version">;
export type Boxes = Pick<Draft, "allow" | "deny">;
export type Box = keyof Boxes;

export const BLANK: Draft = { name: "", description: "", members: [], allow: {}, deny: [] };

export function draftOf({ name, description, members, allow, deny }: Draft): Draft {
  return { name, description, members, allow, deny };
}

export function isTicked({ allow, deny }: Boxes, box: Box, key: string): boolean {
  return box === "allow" ? Object.hasOwn(allow, key) : deny.includes(key);
}

/** Ticks or clears one column of some rows. An Allow that is already ticked keeps its scope. */
export function withTicks({ allow, deny }: Boxes, box: Box, keys: string[], isOn: boolean): Boxes {
  if (box === "deny") return { allow, deny: [...deny.filter((key) => !keys.includes(key)), ...(isOn ? keys : [])] };
  if (isOn) return { allow: { ...Object.fromEntries(keys.map((key) => [key, "all" as const])), ...allow }, deny };
  return { allow: Object.fromEntries(Object.entries(allow).filter(([key]) => !keys.includes(key))), deny };
}

/** Sets the scope of those rows that are allowed. It never ticks one. */
export function withScope({ allow, deny }: Boxes, keys: string[], scope: AllowScope): Boxes {
  const entries = Object.entries(allow).map(([key, old]) => [key, keys.includes(key) ? scope : old]);
  return { allow: Object.fromEntries(entries), deny };
}

export function changedRows(a: Boxes, b: Boxes): string[] {
  const keys = new Set([a, b].flatMap(({ allow, deny }) => [...Object.keys(allow), ...deny]));
  return [...keys].filter((key) => a.allow[key] !== b.allow[key] || a.deny.includes(key) !== b.deny.includes(key));
}

/** Adds users and departments, with no period. */
export function withEntries(members: Member[], entries: { id: string; kind: string }[]): Member[] {
  const added = entries.map(({ id, kind }) => (kind === "department" ? { department: id } : { user: id }));
  return [...members, ...without(added, members)];
}

export function without(members: Member[], others: Member[]): Member[] {
  if (members === others) return [];
  const keys = new Set(others.map(memberKey));
  return members.filter((member) => !keys.has(memberKey(member)));
}

/** Whether each tab holds unsaved changes. */
export function changedTabs(base: Draft, draft: Draft): Record<"information" | "members" | "permissions", boolean> {
  return {
    information: base.name !== draft.name || base.description !== draft.description,
    members: base.members.length !== draft.members.length || without(base.members, draft.members).length > 0,
    permissions: changedRows(base, draft).length > 0,
  };
}

/** Makes the changes from `base` to `draft` again, on the version that someone else has saved meanwhile. */
export function rebaseDraft(base: Draft, draft: Draft, latest: Draft): Draft {
  const rows = changedRows(base, draft);
  const source = (box: Box, key: string): Draft => {
    const isMine =
      box === "allow" ? base.allow[key] !== draft.allow[key] : isTicked(base, box, key) !== isTicked(draft, box, key);
    return isMine ? draft : latest;
  };
  const allow = [...Object.keys(latest.allow), ...rows].flatMap((key) => {
    const scope = source("allow", key).allow[key];
    return scope ? [[key, scope]] : [];
  });
  const kept = without(latest.members, without(base.members, draft.members));
  return {
    name: (draft.name === base.name ? latest : draft).name,
    description: (draft.description === base.description ? latest : draft).description,
    members: [...kept, ...without(without(draft.members, base.members), kept)],
    allow: Object.fromEntries(allow),
    deny: [...new Set([...latest.deny, ...rows])].filter((key) => isTicked(source("deny", key), "deny", key)),
  };
}

import type { Edit, LastNames, Part } from "../../../../model/api/access/history.ts";
import { abbreviateList, abbreviatePermissions, permissionName } from "../../../controls/previews/wording.ts";
import type { Session } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { joinList } from "../../../text/define.ts";
import { departmentText, userText } from "../../identity/index.ts";
import { periodText } from "../groups/period.tsx";
import { t } from "./text.ts";

export interface Line {
  way: "added" | "removed" | "denied" | "changed";
  text: string;
}

interface Wording {
  session: Session;
  names: LastNames;
  /** How many names a line may list. */
  maxNames: number;
}

type EditOf<Kind extends Edit["kind"]> = Extract<Edit, { kind: Kind }>;

function wayOf({ after }: Edit): "added" | "removed" {
  return after ? "added" : "removed";
}

function boxLines({ before, after }: EditOf<"group">, { session, maxNames }: Wording): Line[] {
  if (!after) return [];
  const { allow, deny }: Pick<Part<"group">, "allow" | "deny"> = before ?? { allow: {}, deny: [] };
  const line = (way: Line["way"], key: "allowed" | "unallowed" | "denied" | "undenied", keys: string[], scope = "") => {
    const names = abbreviatePermissions(session.catalog, keys, maxNames);
    return keys.length > 0 ? [{ way, text: t(key, { group: after.name, names, scope }) }] : [];
  };
  return [
    ...(["all", "department", "own"] as const).flatMap((scope) => {
      const keys = Object.keys(after.allow).filter((key) => after.allow[key] === scope && allow[key] !== scope);
      return line("added", "allowed", keys, common(`scope.${scope}`));
    }),
    ...line(
      "removed",
      "unallowed",
      Object.keys(allow).filter((key) => !after.allow[key]),
    ),
    ...line(
      "denied",
      "denied",
      after.deny.filter((key) => !deny.includes(key)),
    ),
    ...line(
      "added",
      "undenied",
      deny.filter((key) => !after.deny.includes(key)),
    ),
    ...(before && before.description !== after.description
      ? [{ way: "changed" as const, text: t("described", { group: after.name }) }]
      : []),
  ];
}

/** The settings of a user or a department as people read them, by their labels. */
function factsOf(part: Part<"user"> | Part<"department">, { session, names }: Wording): Record<string, string> {
  if ("parent" in part) {
    return { [departmentText("parent")]: names.department[part.parent ?? ""] ?? departmentText("topLevel") };
  }
  const date = (day: string | null): string => (day ? session.formatDate(day) : common("none"));
  return {
    [userText("type")]: userText(`type.${part.type}`),
    [userText("status")]: userText(part.active ? "status.active" : "status.deactivated"),
    [userText("departments")]: joinList(part.departments.map((id) => names.department[id] ?? "")) || common("none"),
    [userText("startDate")]: date(part.startDate),
    [userText("endDate")]: date(part.endDate),
  };
}

function factLines({ before, after }: EditOf<"user" | "department">, wording: Wording): Line[] {
  if (!before || !after) return [];
  const old = factsOf(before, wording);
  return Object.entries(factsOf(after, wording))
    .filter(([what, value]) => old[what] !== value)
    .map(([what, value]) => ({
      way: "changed",
      text: t("changed", { name: after.name, what, before: old[what], after: value }),
    }));
}

function nameLines(edit: EditOf<"group" | "user" | "department">, { session }: Wording): Line[] {
  const [before, after] = [edit.before?.name, edit.after?.name];
  if (before === after) return [];
  if (before && after) return [{ way: "changed", text: t("renamed", { before, after }) }];
  const kind = edit.kind === "user" && session.users.get(edit.id)?.kind === "app" ? "app" : edit.kind;
  return [{ way: wayOf(edit), text: t(`${kind}.${wayOf(edit)}`, { name: after ?? before }) }];
}

function memberName({ member }: Part<"member">, { session, names }: Wording): string {
  const name = "user" in member ? session.userName(member.user) : (names.department[member.department] ?? "");
  const period = periodText(session, member);
  return period ? t("withPeriod", { name, period }) : name;
}

function wordingOf(edit: EditOf<"member" | "permission">): { way: Line["way"]; message: Parameters<typeof t>[0] } {
  if (edit.kind === "permission" && edit.before && edit.after) return { way: "changed", message: "permission.changed" };
  return { way: wayOf(edit), message: `${edit.kind}.${wayOf(edit)}` };
}

/** Members and permissions come by the hundred, so those that went the same way share a line. */
function listLines(edits: Edit[], wording: Wording): Line[] {
  const lists = new Map<string, { edit: EditOf<"member" | "permission">; group?: string; names: string[] }>();
  for (const edit of edits) {
    if (edit.kind !== "member" && edit.kind !== "permission") continue;
    const part = edit.kind === "member" ? (edit.after ?? edit.before) : null;
    const key = `${wordingOf(edit).message} ${part?.group}`;
    const list = lists.get(key) ?? { edit, group: wording.names.group[part?.group ?? ""], names: [] };
    list.names.push(part ? memberName(part, wording) : permissionName(wording.session.catalog, edit.id));
    lists.set(key, list);
  }
  return [...lists.values()].map(({ edit, group, names }) => ({
    way: wordingOf(edit).way,
    text: t(wordingOf(edit).message, { group, names: abbreviateList(names, wording.maxNames) }),
  }));
}

/** A revision's edits as sentences. */
export function describeEdits(edits: Edit[], wording: Wording): Line[] {
  const own = edits.flatMap((edit) => {
    if (edit.kind === "member" || edit.kind === "permission") return [];
    return [
      ...nameLines(edit, wording),
      ...(edit.kind === "group" ? boxLines(edit, wording) : factLines(edit, wording)),
    ];
  });
  return [...own, ...listLines(edits, wording)];
}

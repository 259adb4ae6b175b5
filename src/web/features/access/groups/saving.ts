import type { Group } from "../../../../model/api/access/groups.ts";
import { api } from "../../../api/client.ts";
import { reviewChange } from "../../../controls/previews/review.tsx";
import { common } from "../../../text/common.ts";
import { BLANK, changedRows, type Draft } from "./draft.ts";
import { t } from "./text.ts";

/** Previews a draft, and saves it over the version that it was made from or else as a new group. */
export function saveGroup(
  draft: Draft,
  over: Group | undefined,
  onDone: (group: Group) => unknown,
  notice?: string,
): Promise<void> {
  const body = { ...draft, version: over?.version };
  const hasNewBoxes = changedRows(over ?? BLANK, draft).length > 0;
  return reviewChange({
    title: t("saveTitle", { name: draft.name }),
    proposal: over ? { kind: "change-group", id: over.id, ...body } : { kind: "add-group", ...body },
    preface: ({ shifts, later }) =>
      notice || (hasNewBoxes && draft.members.length > 0 && shifts.length + later.length === 0 && t("noEffect")),
    save: (query) =>
      over ? api("PATCH /groups/:id", { params: { id: over.id }, query, body }) : api("POST /groups", { query, body }),
    onDone,
  });
}

export function deleteGroup({ id, name }: Pick<Group, "id" | "name">, onDone: () => unknown): Promise<void> {
  return reviewChange({
    title: t("deleteTitle", { name }),
    proposal: { kind: "delete-group", id },
    action: common("delete"),
    danger: true,
    save: (query) => api("DELETE /groups/:id", { params: { id }, query }),
    onDone,
  });
}

import type { AuditEntryView } from "../../../../model/api/platform/audit.ts";
import { findRecordMenu } from "../../../../model/catalog.ts";
import { isUuid } from "../../../../model/ids.ts";
import { CONFIDENTIAL_CHANGE } from "../../../../model/system-fields.ts";
import type { Session } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { joinList, named } from "../../../text/define.ts";
import { REASONS, reasonText, t } from "./text.ts";

export function personOf({ userName }: Session, { actor, viewingAs, address }: AuditEntryView): string {
  if (actor === null) return t(address === null ? "system" : "visitor");
  return viewingAs ? t("viewingAs", { name: userName(actor), other: userName(viewingAs) }) : userName(actor);
}

/** A setting that has since been deleted is known by the name that the entry kept. */
export function subjectOf({ subject, subjectName, detail }: AuditEntryView): string {
  const kept = typeof detail.name === "string" ? detail.name : undefined;
  return subjectName ?? kept ?? (isUuid(subject) ? "" : (subject ?? ""));
}

export function fieldsOf({ catalog }: Session, { action, fields }: AuditEntryView): string {
  const known = findRecordMenu(catalog, action.split(".")[0] ?? "")?.fields ?? [];
  const nameOf = (key: string): string => {
    const field = known.find((each) => each.key === key);
    if (field) return named(field.label);
    return key === CONFIDENTIAL_CHANGE ? common("confidential") : key;
  };
  return joinList(fields.map(nameOf));
}

export function reasonOf({ outcome, detail: { reason } }: AuditEntryView): string {
  if (outcome !== "denied" || typeof reason !== "string") return "";
  return Object.hasOwn(REASONS, reason) ? reasonText(reason as keyof typeof REASONS) : reason;
}

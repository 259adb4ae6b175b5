import type { FieldTypeName } from "./catalog.ts";
import { type Label, label } from "./language.ts";

/** What every record has besides its values. Anyone who sees a record sees these. */
export const SYSTEM_FIELDS = {
  phase: { type: "choice", label: label("Phase", "フェーズ") },
  owner: { type: "user", label: label("Owner", "所有者") },
  department: { type: "choice", label: label("Department", "所有部署") },
  createdAt: { type: "date-time", label: label("Created", "登録日時") },
  updatedAt: { type: "date-time", label: label("Updated", "更新日時") },
} as const satisfies Record<string, { type: FieldTypeName; label: Label }>;
export type SystemField = keyof typeof SYSTEM_FIELDS;

export function isSystemField(key: string): key is SystemField {
  return Object.hasOwn(SYSTEM_FIELDS, key);
}

/** The key under which a record's history notes that it became confidential or open. No field's key has a dot. */
export const CONFIDENTIAL_CHANGE = "record.confidential";

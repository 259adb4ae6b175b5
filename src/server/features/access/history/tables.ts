import type { PartKind } from "../../../../model/api/access/history.ts";

export interface PolicyRevisionsTable {
  number: number;
  settingsRevision: number;
  at: Date;
  authorId: string | null;
  note: string | null;
  restores: number | null;
}

declare module "../../../db/tables.ts" {
  interface Tables {
    policyRevisions: PolicyRevisionsTable;
    policyParts: { kind: PartKind; id: string; revision: number; value: unknown };
  }
}

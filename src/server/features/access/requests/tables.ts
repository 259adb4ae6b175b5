import type { Generated } from "kysely";
import type { AccessRequest } from "../../../../model/api/access/requests.ts";

export interface AccessRequestsTable {
  id: Generated<string>;
  userId: string;
  permission: string;
  reason: string;
  state: Generated<AccessRequest["state"]>;
  createdAt: Generated<Date>;
  decidedBy: string | null;
  decidedAt: Date | null;
  answer: string | null;
  groupId: string | null;
  grantedFrom: Date | null;
  grantedUntil: Date | null;
}

declare module "../../../db/tables.ts" {
  interface Tables {
    accessRequests: AccessRequestsTable;
  }
}

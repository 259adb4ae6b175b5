import type { Generated } from "kysely";
import type { Definition } from "../../../../model/api/recruiting/reports.ts";
import type { Label } from "../../../../model/language.ts";

export interface ReportsTable {
  id: Generated<string>;
  version: Generated<number>;
  name: Label;
  /** Null for a report of the whole company, as the shipped ones are. */
  owner: string | null;
  department: string | null;
  definition: Definition;
  updatedAt: Generated<Date>;
}

declare module "../../../db/tables.ts" {
  interface Tables {
    reports: ReportsTable;
  }
}

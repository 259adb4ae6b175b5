import type { Generated } from "kysely";
import type { NewMapping } from "../../../../model/api/transfer/imports.ts";

declare module "../../../db/tables.ts" {
  interface Tables {
    importMappings: NewMapping & { id: Generated<string>; userId: string };
  }
}

import type { Generated } from "kysely";

declare module "../../../db/tables.ts" {
  interface Tables {
    twoStep: {
      userId: string;
      secret: string;
      confirmed: Generated<boolean>;
      lastStep: Generated<number>;
      recoveryHashes: Generated<string[]>;
    };
  }

  interface SessionsTable {
    twoStep: Generated<boolean>;
  }
}

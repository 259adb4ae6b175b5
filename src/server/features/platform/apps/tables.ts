import type { Generated } from "kysely";

declare module "../../../db/tables.ts" {
  interface Tables {
    appTokens: {
      id: Generated<string>;
      appId: string;
      tokenHash: string;
      hint: string;
      createdAt: Generated<Date>;
      expiresAt: Date | null;
      lastUsedAt: Date | null;
      lastAddress: string | null;
    };
  }
}

import type { Generated } from "kysely";

export type UndoableAction = "import" | "update";

declare module "../../../db/tables.ts" {
  interface Tables {
    undoBatches: {
      taskId: string;
      id: Generated<string>;
      action: UndoableAction;
      records: string[];
      versions: number[];
      givenAway: Record<string, string[]>;
    };
  }
}

import type { Generated } from "kysely";

export type UndoableAction = "import" | "update";

declare module "../../../db/tables.ts" {
  interface Tables {
    undoBatches: {
      taskId: string;
      id: Generated<string>;
      action: UndoableAction;
      /** Null for the task's own menu. */
      menu: string | null;
      records: string[];
      versions: number[];
      givenAway: Record<string, string[]>;
    };
  }
}

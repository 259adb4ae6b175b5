import "../../../db/tables.ts";

declare module "../../../db/tables.ts" {
  interface Tables {
    bulkBatches: { taskId: string; position: number; records: string[] };
  }
}

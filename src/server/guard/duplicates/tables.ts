import "../tables.ts";

declare module "../tables.ts" {
  interface RecordTables {
    "guarded.duplicateKeys": { rule: number; key: string; recordId: string };
    "guarded.distinctPairs": { firstId: string; secondId: string };
  }
}

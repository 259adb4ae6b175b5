import { z } from "zod";
import { Id, type ProblemDocument } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { Queued } from "../platform/tasks.ts";
import { ByMenu, SortedSearch } from "../records/records.ts";

export const MAX_BULK_RECORDS = 200_000;

export const BulkCountRequest = z.strictObject({
  search: SortedSearch,
  action: z.enum(["export", "update", "bulk-delete"]),
});
export type BulkCountRequest = z.infer<typeof BulkCountRequest>;

export const BulkCount = z.object({
  found: z.int().describe("The records that the search finds."),
  reached: z.int().describe("Those of them within the action's scope."),
  confidential: z
    .int()
    .optional()
    .describe("For an export: how many of those are confidential or hang on one, if any."),
});
export type BulkCount = z.infer<typeof BulkCount>;

export const BulkSelection = z.strictObject({
  search: SortedSearch.describe("An empty search finds every record."),
  expected: z.int().min(0).optional().describe("The `reached` that the user agreed to. Any other number gives 409."),
});
export type BulkSelection = z.infer<typeof BulkSelection>;

export const BulkChange = z.strictObject({
  values: z.record(z.string(), z.unknown()).optional().describe("Null empties a field."),
  owner: Id.optional(),
  department: Id.nullable().optional(),
  phase: Id.optional(),
});
export type BulkChange = z.infer<typeof BulkChange>;

export const BulkUpdate = BulkSelection.extend({ change: BulkChange });

export interface RefusedRecord {
  row: null;
  record: string;
  message: string;
  problem: ProblemDocument;
}

/** What a bulk update or delete has done so far. `errors` lists the first of the `refused`. */
export interface BulkResult {
  updated: number;
  unchanged: number;
  deleted: number;
  refused: number;
  errors: RefusedRecord[];
}

export const bulkContracts = {
  "POST /records/:menu/bulk-count": {
    summary: "How many records a bulk action would reach",
    params: ByMenu,
    body: BulkCountRequest,
    response: BulkCount,
    status: 200,
  },
  "POST /records/:menu/bulk-update": {
    summary: "Set fields, owner, department or phase on what a search finds",
    params: ByMenu,
    body: BulkUpdate,
    response: Queued,
    status: 202,
  },
  "POST /records/:menu/bulk-delete": {
    summary: "Move what a search finds to the bin",
    params: ByMenu,
    body: BulkSelection,
    response: Queued,
    status: 202,
  },
} satisfies Contracts;

import { z } from "zod";
import { CRITERIA } from "../../placement.ts";
import { ById, collection, ProblemDocument } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { ByMenu, ByRecord, Link, RecordName, RecordPage, RecordView, SearchQuery } from "../records/records.ts";

export const BoardQuery = SearchQuery.pick({ q: true, filters: true }).extend({
  limit: z.coerce.number().int().min(1).max(100).default(20).describe("For each column."),
});

export const BoardColumn = RecordPage.extend({ phase: z.string().nullable(), total: z.int() });
export type BoardColumn = z.infer<typeof BoardColumn>;

export const Board = z.object({ columns: z.array(BoardColumn) });
export type Board = z.infer<typeof Board>;

export const Match = z.object({
  record: RecordView,
  fits: z.array(z.enum(CRITERIA)),
  skills: z.array(z.string()).describe("The skills that both sides name."),
  process: RecordName.extend({ phase: z.string().nullable() })
    .optional()
    .describe("The pair's Process, if the user sees one."),
});
export type Match = z.infer<typeof Match>;

export const Matches = collection(Match).extend({
  compared: z.array(z.enum(CRITERIA)).describe("What is filled in on this record and visible on both sides."),
});
export type Matches = z.infer<typeof Matches>;

export const Fee = z.object({
  basis: z.enum(["fixed", "rate", "no-contract", "no-terms", "no-salary"]),
  amount: z.string().optional(),
  contract: z.string().optional(),
  rate: z.number().optional(),
  salary: z.string().optional(),
});
export type Fee = z.infer<typeof Fee>;

/** Where an accepted Process stands with its Sales record, for one user. */
export const Placement = z.object({
  sales: Link.optional().describe("The Sales record, once there is one."),
  lacksAmount: z.boolean().optional().describe("The user sees that its amount is empty."),
  fee: Fee.optional().describe("As it works out now, if the user may see all that it comes from."),
  values: z.record(z.string(), z.string()).optional().describe("What a new Sales record would hold."),
  obstacle: ProblemDocument.optional().describe("Why this user cannot create it."),
});
export type Placement = z.infer<typeof Placement>;

export const processContracts = {
  "GET /records/:menu/board": {
    summary: "The count and the first records of each phase",
    params: ByMenu,
    query: BoardQuery,
    response: Board,
  },
  "GET /records/:menu/:id/matches": {
    summary: "The Resumes that fit a Job, or the Jobs that fit a Resume, with the reasons",
    params: ByRecord,
    response: Matches,
  },
  "GET /placements/:id": {
    summary: "An accepted Process's Sales record, or what making it would take",
    params: ById,
    response: Placement,
  },
  "POST /placements/:id/sales": {
    summary: "Create the Sales record that an accepted Process lacks",
    params: ById,
    response: RecordView,
    status: 201,
  },
} satisfies Contracts;

import { z } from "zod";
import { OPERATORS } from "../../filters.ts";
import { CommaList, collection, Id, ignoring, jsonParameter, Version } from "../common.ts";
import type { Contracts } from "../contract.ts";

export const PAGE_LIMIT = 500;

export const ByMenu = z.object({ menu: Id });
export const ByRecord = z.object({ menu: Id, id: Id });

const Operand = z.union([z.string().max(500), z.number(), z.boolean()]);

export const Filter = z.strictObject({
  field: Id,
  op: z.enum(OPERATORS),
  value: z.union([Operand, z.array(Operand).max(PAGE_LIMIT)]).optional(),
});
export const Filters = z.array(Filter).max(30);
export const Keywords = z.string().max(200);

/** A search in a request's body. */
export const Search = z.strictObject({
  q: Keywords.optional(),
  filters: Filters.optional(),
  ids: z.array(Id).max(10_000).optional(),
  shared: z.boolean().optional(),
});

/** A search in a query string. */
export const SearchQuery = z.object({
  q: Keywords.optional(),
  filters: jsonParameter(Filters).optional().describe("A JSON list of { field, op, value }."),
  ids: CommaList.optional().describe("Only these records, comma-separated."),
  shared: z.stringbool().optional().describe("Only the records that are shared with the caller."),
  sort: z.string().max(200).optional().describe("A field key, or -key for descending."),
});

/** A search as a list shows it, in a request's body. */
export const SortedSearch = Search.extend({ sort: SearchQuery.shape.sort });
export type SortedSearch = z.infer<typeof SortedSearch>;

export const ListQuery = SearchQuery.extend({
  columns: CommaList.optional().describe("Fields to add to the list fields, where Detail reaches the record."),
  limit: z.preprocess((given) => given || undefined, z.coerce.number().int().min(1).max(PAGE_LIMIT).default(50)),
  cursor: z.string().max(4000).optional(),
});

export const Value = z.union([z.string(), z.number(), z.boolean(), z.array(z.string())]);

/** A record by name. The title is null when nothing that names it is filled in and visible. */
export const RecordName = z.object({
  id: z.string(),
  menu: z.string(),
  title: z.string().nullable(),
  inConfidence: z.literal(true).optional().describe("It is confidential, or hangs on a record that is."),
});
export type RecordName = z.infer<typeof RecordName>;

export const Link = z.union([
  RecordName,
  z.object({
    restricted: z.literal(true),
    deleted: z.literal(true).optional().describe("It is in the bin, and the caller would otherwise see it."),
  }),
]);
export type Link = z.infer<typeof Link>;

export const Duplicates = z.object({
  matches: z.array(RecordName.extend({ fields: z.array(z.string()).describe("The fields on which it matches.") })),
  hidden: z.boolean().describe("There is also a match that the user cannot see."),
});
export type Duplicates = z.infer<typeof Duplicates>;

export const RecordView = RecordName.extend({
  version: z.int(),
  owner: z.string(),
  department: z.string().nullable(),
  phase: z.string().nullable(),
  createdAt: z.string(),
  updatedAt: z.string(),
  values: z.record(z.string(), Value).describe("Empty values and those that the user may not see are left out."),
  links: z.record(z.string(), Link).describe("The target of each link in `values`."),
  can: z.array(z.string()).describe("The actions that the user may do with this record."),
  hidden: z.array(z.string()).describe("The fields that the user may not see on this record."),
  locked: z.array(z.string()).describe("The protected fields that the user may not edit on this record."),
  confidential: z.boolean().describe("It is marked confidential itself."),
  duplicates: Duplicates.optional().describe(
    "Only in the answer to a save that a rule of the duplicate check warns of.",
  ),
});
export type RecordView = z.infer<typeof RecordView>;

export const RecordPage = collection(RecordView).extend({
  totalCapped: z.boolean().optional().describe("Counting stopped at `total`; there are more."),
});
export type RecordPage = z.infer<typeof RecordPage>;

export const Disclose = z
  .boolean()
  .optional()
  .describe("Confirms a change that brings a record out from under a confidential one.");

export const RecordInput = z.strictObject({
  version: Version.optional(),
  owner: Id.optional(),
  department: Id.nullable().optional(),
  confidential: z.boolean().optional(),
  disclose: Disclose,
  phase: Id.optional(),
  values: z.record(z.string(), z.unknown()).optional(),
  ...ignoring(
    "id",
    "menu",
    "title",
    "createdAt",
    "updatedAt",
    "links",
    "can",
    "hidden",
    "locked",
    "duplicates",
    "inConfidence",
  ),
});

export interface RecordInput {
  version?: number;
  owner?: string;
  department?: string | null;
  confidential?: boolean;
  disclose?: boolean;
  phase?: string;
  values?: Record<string, unknown>;
}

export const recordContracts = {
  "GET /records/:menu": {
    summary: "Search or list a menu's records",
    params: ByMenu,
    query: ListQuery,
    response: RecordPage,
  },
  "POST /records/:menu": {
    summary: "Create a record",
    params: ByMenu,
    body: RecordInput,
    response: RecordView,
    status: 201,
  },
  "GET /records/:menu/:id": {
    summary: "Open a record",
    params: ByRecord,
    response: RecordView,
  },
  "PATCH /records/:menu/:id": {
    summary: "Change what the body names; null empties a field",
    params: ByRecord,
    body: RecordInput,
    response: RecordView,
  },
  "POST /records/:menu/:id/copy": {
    summary: "Copy a record, with any changes that the body names",
    params: ByRecord,
    body: RecordInput,
    response: RecordView,
    status: 201,
  },
  "DELETE /records/:menu/:id": {
    summary: "Move a record to the bin",
    params: ByRecord,
  },
} satisfies Contracts;

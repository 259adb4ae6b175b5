import { z } from "zod";
import { CommaList, Id, SheetFormat } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { ByMenu, SearchQuery, SortedSearch } from "../records/records.ts";

const FILE_CHOICES = {
  format: SheetFormat,
  encoding: z.enum(["utf-8", "cp932"]).default("utf-8").describe("For CSV."),
  unencodable: z
    .enum(["refuse", "replace"])
    .default("refuse")
    .describe("For a character that CP932 lacks: refuse and report it, or write a question mark."),
};

export const ExportQuery = SearchQuery.extend({
  ...FILE_CHOICES,
  columns: CommaList.optional().describe("Only these columns besides the id, comma-separated."),
});

export const ExportRequest = SortedSearch.extend({
  ...FILE_CHOICES,
  columns: z.array(Id).max(1000).optional(),
});
export type ExportRequest = z.infer<typeof ExportRequest>;

/** A cell that CP932 cannot hold. `row` counts as a spreadsheet does, and the header has no `record`. */
export interface UnencodableCell {
  row: number;
  record?: string;
  title?: string | null;
  column: string;
  characters: string;
}

export const exportContracts = {
  "GET /records/:menu/export": {
    summary: "Export what a search finds, as CSV or XLSX",
    params: ByMenu,
    query: ExportQuery,
    response: "file",
  },
  "POST /records/:menu/export": {
    summary: "Export, for a search that is too long for an address",
    params: ByMenu,
    body: ExportRequest,
    response: "file",
    status: 200,
  },
} satisfies Contracts;

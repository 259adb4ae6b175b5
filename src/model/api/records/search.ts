import { z } from "zod";
import { CommaList, collection } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { Keywords, RecordName, RecordView } from "./records.ts";

export const searchContracts = {
  "GET /search": {
    summary: "Search every menu by keyword",
    query: z.object({
      q: Keywords.trim().min(1),
      limit: z.coerce.number().int().min(1).max(20).default(5).describe("For each menu."),
    }),
    response: collection(RecordView).extend({
      more: z.array(z.string()).describe("The menus that have further matches."),
    }),
  },
  "GET /record-names": {
    summary: "The titles of those of the given records that the caller sees",
    query: z.object({ ids: CommaList }),
    response: collection(RecordName).extend({
      deleted: z.array(z.string()).optional().describe("Those in the bin that the caller would otherwise see."),
    }),
  },
  "GET /record-summaries": {
    summary: "The list fields of those of the given records that the caller sees",
    query: z.object({ ids: CommaList }),
    response: collection(RecordView),
  },
} satisfies Contracts;

import { z } from "zod";
import { MAX_RULE_FIELDS, MAX_RULES } from "../../duplicates.ts";
import { collection, Id, Version } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { Queued } from "../platform/tasks.ts";
import { ByMenu, ByRecord, Disclose, Duplicates, RecordView } from "./records.ts";

export const DuplicateRule = z.strictObject({
  menu: Id,
  fields: z.array(Id).min(1).max(MAX_RULE_FIELDS),
  match: z
    .enum(["all", "any"])
    .default("all")
    .describe("Whether every field must be the same, or one value be found in any of them."),
  action: z.enum(["warn", "block"]).default("warn"),
});
export type DuplicateRule = z.infer<typeof DuplicateRule>;

export const DuplicateSettings = z.strictObject({
  version: Version.optional(),
  rules: z.array(DuplicateRule).max(MAX_RULES),
  reportHidden: z.boolean().default(true).describe("Whether a match that the user cannot see counts at all."),
  placeholders: z
    .array(z.string().trim().min(1).max(200))
    .max(500)
    .default([])
    .describe("Values to ignore, besides the usual ones such as 000-0000-0000."),
});
export type DuplicateSettings = z.infer<typeof DuplicateSettings>;

export const DuplicatePair = z.object({
  records: z.array(RecordView).length(2).describe("The older one first."),
  fields: z.array(z.string()).describe("The fields on which they match."),
});
export type DuplicatePair = z.infer<typeof DuplicatePair>;

export const DuplicatePage = collection(DuplicatePair).extend({
  hasRules: z.boolean(),
  scanning: z.boolean().describe("The rules have changed, and not every record has been compared yet."),
});
export type DuplicatePage = z.infer<typeof DuplicatePage>;

export const MergeRequest = z.strictObject({
  other: Id.describe("The record that goes to the bin."),
  take: z
    .array(Id)
    .max(1000)
    .default([])
    .describe("The fields, or phase, owner and department, in which the other record's value wins."),
  version: Version.optional(),
  otherVersion: Version.optional(),
  disclose: Disclose,
});
export type MergeRequest = z.infer<typeof MergeRequest>;

const ByPair = ByRecord.extend({ other: Id });

export const duplicateContracts = {
  "GET /records/:menu/duplicates": {
    summary: "The pairs of records that look like duplicates",
    params: ByMenu,
    query: z.object({ cursor: Id.optional() }),
    response: DuplicatePage,
  },
  "GET /records/:menu/:id/duplicates": {
    summary: "The records that look like duplicates of this one",
    params: ByRecord,
    response: Duplicates,
  },
  "PUT /records/:menu/:id/not-duplicates/:other": {
    summary: "Mark two records as not duplicates",
    params: ByPair,
  },
  "DELETE /records/:menu/:id/not-duplicates/:other": {
    summary: "Take back “not a duplicate”",
    params: ByPair,
  },
  "GET /records/:menu/:id/merge": {
    summary: "Two records that may be merged, with every field that the user sees",
    params: ByRecord,
    query: z.object({ other: Id }),
    response: collection(RecordView),
  },
  "POST /records/:menu/:id/merge": {
    summary: "Merge another record into this one",
    params: ByRecord,
    body: MergeRequest,
    response: RecordView,
    status: 200,
  },
  "GET /settings/duplicate-check": {
    summary: "The rules of the duplicate check",
    response: DuplicateSettings,
  },
  "PUT /settings/duplicate-check": {
    summary: "Replace the rules, and scan the menus that this affects",
    body: DuplicateSettings,
    response: DuplicateSettings,
  },
  "POST /settings/duplicate-check/scan": {
    summary: "Compare a menu's records afresh, as after a scan that was stopped",
    body: z.strictObject({ menu: Id }),
    response: Queued,
    status: 202,
  },
} satisfies Contracts;

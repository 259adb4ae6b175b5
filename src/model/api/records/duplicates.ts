import { z } from "zod";
import { MAX_RULE_FIELDS, MAX_RULES } from "../../duplicates.ts";
import { collection, Id, Version } from "../common.ts";
import { RecordView } from "./records.ts";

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
});
export type MergeRequest = z.infer<typeof MergeRequest>;

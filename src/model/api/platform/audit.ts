import { z } from "zod";
import { isUuid } from "../../ids.ts";
import { CalendarDate, collection, SerialCursor, SheetFormat } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { RecordName } from "../records/records.ts";

const Uuid = z.string().trim().toLowerCase().refine(isUuid, "expected an id").meta({ format: "uuid" });
const Outcome = z.enum(["allowed", "denied"]);

export const AuditFilter = z.object({
  actor: Uuid.optional(),
  action: z.string().max(1000).optional(),
  record: Uuid.optional(),
  outcome: Outcome.optional(),
  from: CalendarDate.optional().describe("The first day, in the company's time zone."),
  to: CalendarDate.optional().describe("The last day."),
  flagged: z.stringbool().optional().describe("Only unusually large exports."),
});
export type AuditFilter = z.infer<typeof AuditFilter>;

export const AuditEntryView = z.object({
  id: z.string(),
  at: z.string(),
  actor: z.string().nullable().describe("Null for a visitor, or for a command on the server's own machine."),
  viewingAs: z.string().nullable(),
  address: z.string().nullable(),
  action: z.string(),
  outcome: Outcome,
  recordCount: z.int(),
  records: z.array(z.string()).describe("The ids of the first few. The export has them all."),
  names: z.array(RecordName).describe("Of those in `records` that the caller sees."),
  subject: z.string().nullable().describe("The user, group, department or other setting that was acted on."),
  subjectName: z.string().nullable(),
  fields: z.array(z.string()),
  detail: z.record(z.string(), z.unknown()),
  flagged: z.boolean().describe("An unusually large export."),
});
export type AuditEntryView = z.infer<typeof AuditEntryView>;

export const AuditPage = collection(AuditEntryView);
export type AuditPage = z.infer<typeof AuditPage>;

export const auditContracts = {
  "GET /audit": {
    summary: "Read the audit log, newest first",
    query: AuditFilter.extend({
      limit: z.coerce.number().int().min(1).max(500).default(50),
      cursor: SerialCursor.optional(),
    }),
    response: AuditPage,
  },
  "GET /audit/actions": {
    summary: "The actions that occur in the audit log",
    response: collection(z.string()),
  },
  "GET /audit/export": {
    summary: "The matching entries of the audit log, as a file",
    query: AuditFilter.extend({ format: SheetFormat }),
    response: "file",
  },
} satisfies Contracts;

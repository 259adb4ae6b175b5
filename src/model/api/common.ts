import { z } from "zod";
import { isEmailAddress, withoutInvisibles } from "../field-types/text.ts";
import { isCalendarDate, isTimeZone } from "../time.ts";

export const Id = z.string().min(1).max(200);
export const ById = z.object({ id: Id });
export const Name = z.string().trim().min(1).max(200);
export const Version = z.int().min(0).max(2_000_000_000);
export const Scope = z.enum(["none", "own", "department", "all"]);
export const AllowScope = z.enum(["own", "department", "all"]);
export const Label = z.strictObject({ en: Name, ja: Name });
export const SheetFormat = z.enum(["csv", "xlsx"]).default("csv");
export type SheetFormat = z.infer<typeof SheetFormat>;
/** The number of the last entry on the page before. */
export const SerialCursor = z.string().regex(/^\d{1,18}$/);
export const Instant = z.iso.datetime({ offset: true });

export const CalendarDate = z
  .string()
  .refine(isCalendarDate, { params: { fault: "not-a-date" } })
  .meta({ format: "date" });

export const TimeZone = z.string().max(100).refine(isTimeZone, "expected a time zone such as Asia/Tokyo");

export const EmailAddress = z
  .string()
  .overwrite(withoutInvisibles)
  .refine(isEmailAddress, { params: { fault: "not-an-email" } })
  .meta({ format: "email" });

/** The query of a route that changes the policy. */
export const Noted = z.object({ note: z.string().trim().max(500).optional().describe("Why, for the history.") });

export interface Collection<Item> {
  items: Item[];
  next?: string;
  total?: number;
}

export function collection<Item extends z.ZodType>(item: Item) {
  return z.object({ items: z.array(item), next: z.string().optional(), total: z.int().optional() });
}

/** A query parameter that holds JSON. */
export function jsonParameter<Schema extends z.ZodType>(schema: Schema) {
  return z
    .string()
    .transform((text, context): unknown => {
      try {
        return JSON.parse(text);
      } catch {
        context.addIssue({ code: "custom", message: "expected JSON" });
        return z.NEVER;
      }
    })
    .pipe(schema);
}

/** A query parameter that holds a comma-separated list. */
export const CommaList = z
  .string()
  .max(8000)
  .transform((text) => text.split(",").filter(Boolean));

/** An RFC 9457 problem document. Some codes bring further members. */
export const ProblemDocument = z.looseObject({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  code: z.string(),
  detail: z.string(),
  permission: z.string().optional(),
  reason: z.string().optional(),
  errors: z
    .array(
      z.object({
        field: z.string(),
        code: z.string(),
        message: z.string(),
        params: z.record(z.string(), z.union([z.string(), z.number()])).optional(),
      }),
    )
    .optional(),
});
export type ProblemDocument = z.infer<typeof ProblemDocument>;

/** Members that are ignored on the way in, so that a client can send back what it read. */
export function ignoring<Key extends string>(...keys: Key[]) {
  const ignored = z.unknown().optional().describe("Ignored.");
  return Object.fromEntries(keys.map((key) => [key, ignored])) as Record<Key, typeof ignored>;
}

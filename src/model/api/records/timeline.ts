import { z } from "zod";
import { collection, SerialCursor } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { ByRecord, Link, Value } from "./records.ts";

export const TimelineEntry = z.object({
  id: z.string(),
  at: z.string(),
  user: z.string(),
  kind: z.enum(["created", "edited", "deleted", "restored", "attached", "detached", "merged"]),
  changes: z.array(z.object({ field: z.string(), from: Value.nullable(), to: Value.nullable() })),
});
export type TimelineEntry = z.infer<typeof TimelineEntry>;

export const Timeline = collection(TimelineEntry.extend({ links: z.record(z.string(), Link).describe("By id.") }));
export type Timeline = z.infer<typeof Timeline>;

export const timelineContracts = {
  "GET /records/:menu/:id/timeline": {
    summary: "A record's changes and phases, newest first",
    params: ByRecord,
    query: z.object({ cursor: SerialCursor.optional() }),
    response: Timeline,
  },
} satisfies Contracts;

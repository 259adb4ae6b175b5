import { z } from "zod";
import { collection } from "../common.ts";
import { Link, Value } from "./records.ts";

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

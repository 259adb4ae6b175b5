import { z } from "zod";

export const Attachment = z.object({
  id: z.string(),
  name: z.string(),
  size: z.int(),
  createdAt: z.string(),
  createdBy: z.string(),
});
export type Attachment = z.infer<typeof Attachment>;

import { z } from "zod";
import { collection } from "../common.ts";
import { RecordName } from "./records.ts";

export const BinPage = collection(
  RecordName.extend({ owner: z.string(), deletedAt: z.string(), deletedBy: z.string() }),
);
export type BinPage = z.infer<typeof BinPage>;

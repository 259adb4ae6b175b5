import { z } from "zod";
import { collection } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { ByMenu, ByRecord, RecordName } from "./records.ts";

export const BinPage = collection(
  RecordName.extend({ owner: z.string(), deletedAt: z.string(), deletedBy: z.string() }),
);
export type BinPage = z.infer<typeof BinPage>;

export const binContracts = {
  "GET /records/:menu/bin": {
    summary: "The deleted records that the caller sees and may delete",
    params: ByMenu,
    query: z.object({ cursor: z.string().max(400).optional() }),
    response: BinPage,
  },
  "POST /records/:menu/bin/:id/restore": {
    summary: "Restore a deleted record",
    params: ByRecord,
  },
  "DELETE /records/:menu/bin/:id": {
    summary: "Erase a deleted record with its history and files, for good",
    params: ByRecord,
  },
  "DELETE /records/:menu/bin": {
    summary: "Erase everything in the caller's bin of a menu, for good",
    params: ByMenu,
    response: z.object({ erased: z.int() }),
  },
} satisfies Contracts;

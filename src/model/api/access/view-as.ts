import { z } from "zod";
import { Id } from "../common.ts";
import type { Contracts } from "../contract.ts";

export const viewAContracts = {
  "PUT /session/view-as": {
    summary: "See the app as a user does: read-only, and within one's own reach",
    body: z.strictObject({ user: Id }),
  },
  "DELETE /session/view-as": {
    summary: "Stop viewing as another user",
  },
} satisfies Contracts;

import { Id } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { ByRecord } from "../records/records.ts";

export const outsideActionContracts = {
  "GET /records/:menu/:id/actions/:action": {
    summary: "Go to a web search for the record's title, or to the address of one of the menu's own actions",
    params: ByRecord.extend({ action: Id.describe("google-search, yahoo-search, or the key of a custom action.") }),
    response: "redirect",
  },
} satisfies Contracts;

import { z } from "zod";
import { collection, Id, Name } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { ByMenu, ByRecord, Filters, Keywords } from "./records.ts";

export const SearchDefinition = z.strictObject({
  q: Keywords.optional(),
  filters: Filters.default([]),
  sort: Id.optional(),
  columns: z.array(Id).max(200).optional(),
});
export type SearchDefinition = z.infer<typeof SearchDefinition>;

export const NewSavedSearch = SearchDefinition.extend({ name: Name, shared: z.boolean().default(false) });

export const SavedSearch = NewSavedSearch.extend({
  id: z.string(),
  owner: z.string(),
  canChange: z.boolean(),
  droppedFilters: z.array(z.string()).describe("The fields of the filters that cannot be applied for this user."),
});
export type SavedSearch = z.infer<typeof SavedSearch>;

export const savedSearchContracts = {
  "GET /records/:menu/searches": {
    summary: "The caller's own saved searches and the shared ones",
    params: ByMenu,
    response: collection(SavedSearch),
  },
  "POST /records/:menu/searches": {
    summary: "Save a search, replacing the caller's own of the same name",
    params: ByMenu,
    body: NewSavedSearch,
    response: SavedSearch,
    status: 201,
  },
  "DELETE /records/:menu/searches/:id": {
    summary: "Delete a saved search",
    params: ByRecord,
  },
} satisfies Contracts;

import { z } from "zod";
import { Id, Name } from "../common.ts";
import { Filters, Keywords } from "./records.ts";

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

import type { Generated } from "kysely";
import type { SearchDefinition } from "../../../../model/api/records/saved-searches.ts";

export interface SavedSearchesTable {
  id: Generated<string>;
  menu: string;
  owner: string;
  name: string;
  shared: boolean;
  definition: SearchDefinition;
}

declare module "../../../db/tables.ts" {
  interface Tables {
    savedSearches: SavedSearchesTable;
  }
}

export { loadSearches } from "./export/search-log.ts";

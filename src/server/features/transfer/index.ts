export { eraseOrphaned, lockPhrasesIn } from "./export/searches/erase.ts";
export { loadSearches } from "./export/searches/logged.ts";

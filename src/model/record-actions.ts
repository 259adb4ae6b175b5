/** These act through a file or a form, and never on a record that is there to be picked. */
const WITHOUT_A_RECORD = ["new", "import", "import-contract", "open"];
/** These read nothing from the record, so its id is enough. */
const BY_ID = /^(edit|update|delete|field\..+\.edit)$/;
/** These act on what a search finds. */
const FROM_A_LIST = ["bulk-email", "bulk-delete"];

export function actsOnRecord(action: string): boolean {
  return !WITHOUT_A_RECORD.includes(action);
}

/** The actions of which one must show a record before this one works on it. With none, it need not be seen. */
export function waysToSee(action: string): ("list" | "detail")[] {
  if (!actsOnRecord(action) || BY_ID.test(action)) return [];
  return FROM_A_LIST.includes(action) ? ["list"] : ["list", "detail"];
}

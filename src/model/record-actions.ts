/** These act through a file or a form, and never on a record that is there to be picked. */
const WITHOUT_A_RECORD = ["new", "import", "import-contract", "open"];
/** These read nothing from the record, so its id is enough. */
const BY_ID = /^(edit|update|delete|bulk-delete|field\..+\.edit)$/;

export function actsOnRecord(action: string): boolean {
  return !WITHOUT_A_RECORD.includes(action);
}

/** Whether an action works only on a record that the user sees, by Search/List or by Detail. */
export function takesSeeing(action: string): boolean {
  return actsOnRecord(action) && !BY_ID.test(action);
}

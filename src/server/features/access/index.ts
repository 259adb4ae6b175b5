export { needsOf, pageOfHolders } from "./explain/decisions.ts";
export { addGroup, changeGroup, findGroup } from "./groups/commands.ts";
export { askForRecord } from "./record-requests/commands.ts";
export { shareRecord } from "./sharing/commands.ts";

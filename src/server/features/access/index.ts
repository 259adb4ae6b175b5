export { needsOf, pageOfHolders } from "./explain/decisions.ts";
export { addGroup, changeGroup, findGroup } from "./groups/commands.ts";

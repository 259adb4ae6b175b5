export { addGroup, changeGroup, findGroup } from "./groups/commands.ts";

export { salesMadeBy } from "./process/undo-sales.ts";
export { nameReports } from "./reports/access.ts";

export { type MadeSales, salesMadeBy } from "./process/sales.ts";
export { nameReports } from "./reports/access.ts";

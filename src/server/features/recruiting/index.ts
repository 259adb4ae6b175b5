export { type MadeSales, salesMadeBy } from "./process/sales.ts";
export { findReports, judgeReport, nameReports, reportsInReach } from "./reports/decisions.ts";

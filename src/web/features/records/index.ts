export { defaultColumns } from "./crud/list/columns.ts";
export { SummaryTable } from "./crud/summary-table.tsx";
export { t as recordText } from "./crud/text.ts";
export { useMenu } from "./crud/use-menu.ts";
export { useSummaries } from "./crud/use-summaries.ts";

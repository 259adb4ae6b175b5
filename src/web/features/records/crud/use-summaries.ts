import type { RecordView } from "../../../../model/api/records/records.ts";
import { useGet } from "../../../api/hooks.ts";

export function linkedIds(records: RecordView[]): string[] {
  return records.flatMap(({ links }) => Object.values(links).flatMap((link) => ("id" in link ? [link.id] : [])));
}

/** The list fields of those of the records that the user sees. */
export function useSummaries(ids: string[]): RecordView[] {
  const query = { ids: [...new Set(ids)] };
  const { data } = useGet("GET /record-summaries", { query }, { enabled: ids.length > 0, keepPrevious: true });
  return data?.items.filter(({ id }) => ids.includes(id)) ?? [];
}

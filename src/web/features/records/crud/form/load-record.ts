import type { RecordView } from "../../../../../model/api/records/records.ts";
import { api, localProblem } from "../../../../api/client.ts";

/** As much of a record as the user may see: Edit and Copy work without Detail, on the list fields. */
export async function loadRecord(menu: string, id: string, mayDetail: boolean): Promise<RecordView> {
  const [summary] = (await api("GET /record-summaries", { query: { ids: [id] } })).items;
  if (!summary) throw localProblem(404, "not-found");
  return mayDetail && summary.can.includes("detail")
    ? api("GET /records/:menu/:id", { params: { menu, id } })
    : { ...summary, menu };
}

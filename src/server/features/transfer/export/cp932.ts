import type { RecordName } from "../../../../model/api/records/records.ts";
import type { UnencodableCell } from "../../../../model/api/transfer/export.ts";
import { Problem } from "../../../core/problem.ts";
import type { Cell } from "../../../lib/spreadsheets/write.ts";

const MAX_LISTED = 100;

/** Collects the cells that would not come back from CP932 as they went in. */
export interface EncodingCheck {
  /** Takes the header, then each row in turn. */
  look(cells: Cell[], record?: RecordName): void;
  problem(): Problem | undefined;
}

export async function checkCp932(header: string[]): Promise<EncodingCheck> {
  const { default: iconv } = await import("iconv-lite");
  const survives = (text: string): boolean => iconv.decode(iconv.encode(text, "cp932"), "cp932") === text;
  const cells: UnencodableCell[] = [];
  let count = 0;
  let row = 0;

  function look(given: Cell[], record?: RecordName): void {
    row++;
    const texts = given.map((cell) => (typeof cell === "string" ? cell : ""));
    if (survives(texts.join())) return;
    texts.forEach((text, index) => {
      if (survives(text) || ++count > MAX_LISTED) return;
      const lacking = [...new Set(text)].filter((character) => !survives(character));
      const characters = lacking.slice(0, 20).join("");
      cells.push({ row, record: record?.id, title: record?.title, column: header[index] ?? "", characters });
    });
  }

  function problem(): Problem | undefined {
    const [first] = cells;
    if (!first) return undefined;
    const detail =
      `CP932 lacks characters in ${count} of the cells, first “${first.characters}” in row ${first.row}, ${first.column}. ` +
      "Use UTF-8 or XLSX, or add unencodable=replace to write them as question marks.";
    return new Problem(400, "cannot-encode", detail, { cells, total: count });
  }

  look(header);
  return { look, problem };
}

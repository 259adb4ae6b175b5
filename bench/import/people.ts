import type { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import type { FieldTypeName } from "../../src/model/catalog.ts";
import { type Cell, spreadsheetDownload } from "../../src/server/lib/spreadsheets/write.ts";
import { seeded, valueMakers } from "../requests/generate.ts";

/** With Person's own nine fields, these make 15 columns. */
export const CUSTOM_FIELDS: Record<string, FieldTypeName> = {
  employer: "text",
  jobTitle: "text",
  salary: "currency",
  score: "number",
  metOn: "date",
  canRelocate: "boolean",
};

const OWN_FIELDS = ["name", "kana", "email", "phone", "mobile", "birthDate", "postcode", "address", "memo"];

/** The same people on every run, two in three of them Japanese. */
export function peopleFile(rows: number, format: "csv" | "xlsx"): Promise<Buffer> {
  const make = valueMakers(seeded(1), () => "");
  const header = [...OWN_FIELDS, ...Object.keys(CUSTOM_FIELDS)];
  function* lines(): Generator<Cell[]> {
    for (let n = 0; n < rows; n++) {
      const [person, client, job] = [make.person(n), make.client(n), make.job(n)];
      const values: Record<string, unknown> = {
        ...person,
        phone: client.phone,
        birthDate: { date: person.birthDate },
        postcode: String(client.phone).slice(4),
        employer: client.name,
        jobTitle: job.position,
        salary: { decimal: job.salaryMin },
        metOn: { date: make.sales(n).salesDate },
        canRelocate: n % 4 === 0 ? "Yes" : "No",
      };
      yield header.map((key) => (values[key] ?? null) as Cell);
    }
  }
  return buffer(spreadsheetDownload({ name: "people", format, header, rows: lines() }).body as Readable);
}

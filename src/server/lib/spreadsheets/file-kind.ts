import { Problem } from "../../core/problem.ts";

const ZIP = "PK\x03\x04";
const OLD_OFFICE = "\xd0\xcf\x11\xe0";
/** Pictures, archives and rich text, and the web pages that some systems save under the name .xls. */
const OTHER =
  /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|\p{Cc}\x8b|Rar!|7z\xbc|\{\\rtf|(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table))/iu;

export function notASpreadsheet(): Problem {
  return new Problem(
    400,
    "not-a-spreadsheet",
    "This is not a CSV, TSV or XLSX file. Open it in a spreadsheet program and save it as .xlsx or CSV.",
  );
}

/**
 * Detects a file's kind from its first bytes, because its extension may be wrong. An unsupported kind is refused with
 * advice.
 */
export function kindOf(bytes: Buffer): "xlsx" | "text" {
  const start = bytes.toString("latin1", 0, 256);
  if (bytes.length === 0) throw new Problem(400, "empty-file", "The file is empty.");
  if (start.startsWith(ZIP)) return "xlsx";
  if (start.startsWith(OLD_OFFICE)) {
    throw new Problem(
      400,
      "old-excel-file",
      "This is an old .xls file, or one with a password. Open it in Excel and save it as .xlsx or CSV, without a password.",
    );
  }
  if (start.trimStart().startsWith("%PDF-")) {
    throw new Problem(
      400,
      "pdf-file",
      "A PDF cannot be imported. Use the spreadsheet that it was made from, or copy its table into one, and save that as .xlsx or CSV.",
    );
  }
  if (OTHER.test(start)) throw notASpreadsheet();
  return "text";
}

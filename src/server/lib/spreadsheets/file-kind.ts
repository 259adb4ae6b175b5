import { Problem } from "../../core/problem.ts";

const ZIP = "PK\x03\x04";
const OLD_OFFICE = "\xd0\xcf\x11\xe0";
/** Pictures and rich text, and the web pages that some systems save under the name .xls. */
const OTHER = /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|\{\\rtf|<(\?xml|!doctype|html|table))/i;

/** Files that people often have in place of a table, each with the way to get one. */
const MISTAKEN = {
  "pdf-file": [
    /^%PDF-/,
    "A PDF cannot be imported. Use the spreadsheet that it was made from, or copy its table into one, and save that as .xlsx or CSV.",
  ],
  "vcard-file": [
    /^BEGIN:VCARD/i,
    "This is a vCard file, which cannot be imported. Export the contacts again as CSV, as Outlook and Google Contacts can.",
  ],
  "calendar-file": [
    /^BEGIN:VCALENDAR/i,
    "This is an iCalendar file, which cannot be imported. Export the calendar again as CSV.",
  ],
  "json-file": [
    /^(\[\s*)*\{\s*["}]|^\[\s*(["\]]|\[\s*")/,
    "This is a JSON file, which cannot be imported. Export the data again as CSV or .xlsx, with one record in each row.",
  ],
  "archive-file": [
    /^(PK\p{Cc}\p{Cc}|\p{Cc}\x8b|Rar!|7z\xbc)/u,
    "This is a ZIP file or another archive. Unpack it, and import the CSV or .xlsx files in it one at a time.",
  ],
} as const;

export function mistakenFile(code: keyof typeof MISTAKEN): Problem {
  return new Problem(400, code, MISTAKEN[code][1]);
}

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
  // Without a byte-order mark and zeros, the ASCII of any Unicode encoding reads alike.
  const text = start
    .replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, "")
    .replaceAll("\0", "")
    .trimStart();
  const mistaken = (Object.keys(MISTAKEN) as (keyof typeof MISTAKEN)[]).find((code) => MISTAKEN[code][0].test(text));
  if (mistaken) throw mistakenFile(mistaken);
  if (OTHER.test(text)) throw notASpreadsheet();
  return "text";
}

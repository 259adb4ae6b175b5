import { isUtf8 } from "node:buffer";
import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import { CsvError, type Options, parse } from "csv-parse";
import { parse as parseAtOnce } from "csv-parse/sync";
import iconv from "iconv-lite";
import { ENCODINGS, type Encoding, SEPARATORS, type Separator } from "../../../model/import/reading.ts";
import { Problem } from "../../core/problem.ts";
import { unescapeText } from "./csv-escape.ts";
import { detectEncoding } from "./encoding.ts";
import { type Row, rowCollector, TOP_ROWS, textOf, tooManyColumns } from "./sheet.ts";

const PIECE_BYTES = 32 * 1024;
const MAX_ROW_BYTES = 4 * 1024 * 1024;
/** A first line such as `sep=;`, which tells Excel the separator and is not a row. */
const SEPARATOR_HINT = /^"?sep=(.)"?[,;\t]*(\r\n|\n|\r)/i;
/** `="0600001"` is how many systems keep Excel from dropping a zero. */
const QUOTED_FORMULA = /^="([^"]*)"$/;

const LENIENT: Options = { recordDelimiter: ["\r\n", "\n", "\r"], relaxColumnCount: true, relaxQuotes: true };

export interface CsvSheet {
  rows: Row[];
  encoding: Encoding;
  separator: Separator;
}

interface CsvOptions {
  encoding?: Encoding;
  separator?: Separator;
  isHeader(text: string): boolean;
}

/** The separator that gives the most known headers, and among those the most rows of one width. */
function detectSeparator(start: string, isHeader: CsvOptions["isHeader"]): Separator {
  const judge = (separator: Separator) => {
    const options = { ...LENIENT, delimiter: SEPARATORS[separator], ltrim: true, skipRecordsWithError: true };
    const rows: string[][] = parseAtOnce(start, { ...options, skipEmptyLines: true, to: 2 * TOP_ROWS });
    const known = rows.map((cells) => cells.filter(isHeader).length);
    const most = Math.max(0, ...known);
    const split = rows.slice(Math.max(0, known.indexOf(most))).map((cells) => cells.length);
    // Without a known header, a late row sets the width; not the last, which the sample may have cut short.
    const width = (most > 0 ? split[0] : split.at(-2)) ?? split[0] ?? 1;
    return { separator, most, width, alike: split.filter((each) => each === width).length };
  };
  // A header of one column has no separator, whatever the cells below it hold.
  const judged = (Object.keys(SEPARATORS) as Separator[]).map(judge).filter(({ width }) => width > 1);
  return judged.sort((a, b) => b.most - a.most || b.alike - a.alike)[0]?.separator ?? "comma";
}

function plain(cell: string): string {
  return cell.startsWith('="') ? cell.replace(QUOTED_FORMULA, "$1") : unescapeText(cell);
}

function unclosedQuote(row: number): Problem {
  return new Problem(400, "unclosed-quote", `A quotation mark in row ${row} is never closed.`, { row });
}

async function readRows(bytes: Buffer, encoding: Encoding, options: Options): Promise<Row[]> {
  const rows: Row[] = [];
  const collect = rowCollector((row) => rows.push(row));
  const decoder = iconv.getDecoder(encoding);
  const isValidUtf8 = encoding === "utf-8" && isUtf8(bytes);
  let [number, bytesInRow] = [0, 0];
  const parser = parse({
    ...LENIENT,
    ...options,
    onRecord(cells: string[]) {
      number++;
      bytesInRow = 0;
      if (!isValidUtf8 && cells.some((cell) => cell.includes("\ufffd"))) {
        const name = ENCODINGS[encoding];
        const detail = `Row ${number} is not valid ${name}. Name another encoding, or save the file as CSV UTF-8.`;
        throw new Problem(400, "wrong-encoding", detail, { row: number, encoding: name });
      }
      collect({ number, cells: cells.map(plain), span: cells.length });
      return null;
    },
  });
  const ended = new Promise<Error | undefined>((resolve) => parser.on("error", resolve).on("finish", resolve));

  for (let at = 0; at < bytes.length && !parser.errored; at += PIECE_BYTES) {
    const isLast = at + PIECE_BYTES >= bytes.length;
    let text = decoder.write(bytes.subarray(at, at + PIECE_BYTES));
    if (at === 0) text = text.replace(/^\ufeff+/, "").replace(SEPARATOR_HINT, "");
    // Old Windows programs end a file with Ctrl-Z.
    if (isLast) text = (text + (decoder.end() ?? "")).replace(/\cZ$/, "");
    parser.write(text);
    bytesInRow += PIECE_BYTES;
    if (bytesInRow > MAX_ROW_BYTES) throw /[\r\n]/.test(text) ? unclosedQuote(number + 1) : tooManyColumns();
    await yieldToEventLoop();
  }
  parser.end();
  const error = await ended;
  if (!error) return rows;
  if (!(error instanceof CsvError)) throw error;
  if (error.code === "CSV_QUOTE_NOT_CLOSED" || !options.trim) throw unclosedQuote(number + 1);
  // With `trim`, the parser rejects text after a closing quote, as in `"Bob" Smith`. Retry with trimming on the left
  // only.
  return readRows(bytes, encoding, { delimiter: options.delimiter, ltrim: true });
}

/** Text that was copied from a chat comes between two lines of backticks. */
function withoutFence(rows: Row[]): Row[] {
  const isFence = (row?: Row): boolean => row?.cells.length === 1 && /^```\w*$/.test(textOf(row.cells[0]));
  return isFence(rows[0]) && isFence(rows.at(-1)) ? rows.slice(1, -1) : rows;
}

/** Only the top rows are looked at. In a longer file, the rows' lengths show an unquoted separator. */
function markUnevenRows(rows: Row[], start: string, separator: Separator): void {
  const options = { ...LENIENT, delimiter: SEPARATORS[separator], skipRecordsWithError: true, to: 2 * TOP_ROWS };
  const lines: string[][] = parseAtOnce(start, options);
  for (const row of rows.slice(0, lines.length)) {
    const later = (lines[row.number - 1] ?? []).slice(1).filter((cell) => cell.trim() !== "");
    const spaced = later.filter((cell) => cell.startsWith(" ")).length;
    if (spaced > 0 && spaced < later.length) row.isUneven = true;
  }
}

/** Reads a piece at a time, so that other people's requests are answered in between. */
export async function readCsv(bytes: Buffer, options: CsvOptions): Promise<CsvSheet> {
  const encoding = options.encoding ?? detectEncoding(bytes, options.isHeader);
  const start = iconv.decode(bytes.subarray(0, PIECE_BYTES), encoding).replace(/^\ufeff+/, "");
  const hinted = (Object.keys(SEPARATORS) as Separator[]).find(
    (name) => SEPARATORS[name] === SEPARATOR_HINT.exec(start)?.[1],
  );
  const separator = options.separator ?? hinted ?? detectSeparator(start, options.isHeader);
  const rows = withoutFence(await readRows(bytes, encoding, { delimiter: SEPARATORS[separator], trim: true }));
  markUnevenRows(rows, start.replace(SEPARATOR_HINT, ""), separator);
  return { rows, encoding, separator };
}

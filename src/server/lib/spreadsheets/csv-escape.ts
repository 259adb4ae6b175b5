// CSV cannot mark a cell as text. Text that a spreadsheet would run as a formula, or turn into a different number or a
// date, is therefore escaped with a leading apostrophe. Text that already looks escaped gets one more, so that
// `unescapeText(escapeText(text))` always gives the original text.

const ALTERED = [
  // A formula, also in full width.
  /\s*[=+\-@＝＋－＠]|[\t\r\n]/,
  // A number that would lose a zero at either end, or its last digits.
  /[0０]\p{Nd}[\p{Nd}.,]*$|\d*\.\d*0$|\p{Nd}{12,}$|[\d.]{17,}$/u,
  // 12E3 would become 12000, and the house number 1-2-3 a day in January.
  /\d+(\.\d+)?[eE][+-]?\d+$|\d{1,2}[-/]\d{1,2}([-/]\d{1,2})?$/,
];
const NEEDS_ESCAPE = new RegExp(`^'*(?:${ALTERED.map(({ source }) => source).join("|")})`, "u");

export function escapeText(text: string): string {
  return NEEDS_ESCAPE.test(text) ? `'${text}` : text;
}

export function unescapeText(cell: string): string {
  return cell.startsWith("'") && NEEDS_ESCAPE.test(cell) ? cell.slice(1) : cell;
}

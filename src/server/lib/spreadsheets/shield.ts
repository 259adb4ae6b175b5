// CSV cannot say that a cell is text. So text that a spreadsheet would run, or turn into a different
// number or a date, gets one apostrophe in front, and all other text is written as it is. Text that
// already looks shielded gets one more, which makes `unshield(shield(text))` the text in every case.

const ALTERED = [
  // A formula, also in full width.
  /\s*[=+\-@＝＋－＠]|[\t\r\n]/,
  // A number that would lose a zero at either end, or its last digits.
  /[0０]\p{Nd}[\p{Nd}.,]*$|\d*\.\d*0$|\p{Nd}{12,}$|[\d.]{17,}$/u,
  // 12E3 would become 12000, and the house number 1-2-3 a day in January.
  /\d+(\.\d+)?[eE][+-]?\d+$|\d{1,2}[-/]\d{1,2}([-/]\d{1,2})?$/,
];
const NEEDS_SHIELD = new RegExp(`^'*(?:${ALTERED.map(({ source }) => source).join("|")})`, "u");

export function shield(text: string): string {
  return NEEDS_SHIELD.test(text) ? `'${text}` : text;
}

export function unshield(cell: string): string {
  return cell.startsWith("'") && NEEDS_SHIELD.test(cell) ? cell.slice(1) : cell;
}

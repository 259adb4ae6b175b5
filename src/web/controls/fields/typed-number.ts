const GROUPED = /^-?\d{1,3}(,\d{3})+(\.\d*)?$/;
/** Editing "7,000,000" leaves its separators out of place for a moment. */
const BEING_REGROUPED = /^-?\d+(,\d+){2,}$|^-?[\d,]*,\d{3,}$/;
/** Salaries are spoken of in units of 万, ten thousand. */
const IN_MAN = /^(\d+|\d{1,3}(?:,\d{3})+)(?:\.(\d{1,4}))?万円?$/;

/** A number as people type it, in plain digits. Anything else goes to the server as typed, to be named there. */
export function typedNumber(typed: string): string {
  const text = typed.normalize("NFKC").trim();
  const [, whole, fraction = ""] = IN_MAN.exec(text) ?? [];
  if (whole) return String(BigInt(whole.replaceAll(",", "") + fraction.padEnd(4, "0")));
  return GROUPED.test(text) || BEING_REGROUPED.test(text) ? text.replaceAll(",", "") : text;
}

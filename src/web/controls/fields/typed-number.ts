import { decimalsOf } from "../../../model/field-types/numbers.ts";

const GROUPED = /^-?\d{1,3}(,\d{3})+(\.\d*)?$/;
/** Editing "7,000,000" leaves its separators out of place for a moment. */
const BEING_REGROUPED = /^-?\d+(,\d+){2,}$|^-?[\d,]*,\d{3,}$/;
/** Salaries are spoken of in units of 万, ten thousand. */
const IN_MAN = /^(\d+|\d{1,3}(?:,\d{3})+)(?:\.(\d{1,4}))?万円?$/;
/** 45 000,50 and 45'000.50 */
const GROUPED_BY_GAPS = /^-?\d{1,3}([ '’]\d{3})+([.,]\d*)?$/;
/** 1.234.567 and 45.000,50 */
const GROUPED_BY_POINTS = /^-?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/;
/** Thousands in much of the world, and three decimals in the rest. */
const ONE_POINT = /^-?[1-9]\d{0,2}\.\d{3}$/;
const CENTS_AFTER_COMMA = /^-?\d+,\d{1,2}$/;

/** A number as people type it, in plain digits. Anything else goes to the server as typed, to be named there. */
export function typedNumber(typed: string): string {
  const text = typed.normalize("NFKC").trim();
  const [, whole, fraction = ""] = IN_MAN.exec(text) ?? [];
  if (whole) return String(BigInt(whole.replaceAll(",", "") + fraction.padEnd(4, "0")));
  if (GROUPED_BY_GAPS.test(text)) return text.replace(/[ '’]/g, "").replace(",", ".");
  if (GROUPED_BY_POINTS.test(text) && !ONE_POINT.test(text)) return text.replaceAll(".", "").replace(",", ".");
  return GROUPED.test(text) || BEING_REGROUPED.test(text) ? text.replaceAll(",", "") : text;
}

function withoutSign(text: string, currency: string): string {
  const parts = new Intl.NumberFormat("en", { style: "currency", currency, currencyDisplay: "narrowSymbol" });
  const symbol = parts.formatToParts(0).find(({ type }) => type === "currency")?.value;
  const signs = [currency, symbol ?? currency, ...(currency === "JPY" ? ["円"] : [])];
  const sign = signs.find((each) => text.startsWith(each) || text.endsWith(each));
  // A sign alone stays, to be refused rather than saved as an empty field.
  return (sign && text.replace(sign, "").trim()) || text;
}

/** As `typedNumber`, with what the currency adds: its sign may be typed too, and 45.000 euros are never 45. */
export function typedAmount(typed: string, currency: string): string {
  const text = withoutSign(typed.normalize("NFKC").trim(), currency);
  const decimals = decimalsOf(currency);
  if (decimals < 3 && ONE_POINT.test(text)) return text.replace(".", "");
  // In other currencies, 45,00 is more likely to be 45,000 with a digit missing.
  if (currency === "EUR" && CENTS_AFTER_COMMA.test(text)) return text.replace(",", ".");
  return typedNumber(text);
}

export function shownNumber(value: string): string {
  return /^-?\d+(\.\d*)?$/.test(value)
    ? value.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","))
    : value;
}

/** An amount of 45.125 is shown as 45.1250, or editing it would turn it into thousands. */
export function shownAmount(value: string, currency: string): string {
  return shownNumber(decimalsOf(currency) < 3 && ONE_POINT.test(value) ? `${value}0` : value);
}

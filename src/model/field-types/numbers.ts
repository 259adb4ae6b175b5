import { type FieldType, RANGE } from "./field-type.ts";

const DECIMAL = /^-?\d+(\.\d+)?$/;
const AMOUNT = /^(-?)0*(\d{1,15})(?:\.(\d{0,4}?)0*)?$/;
const formats = new Map<string, Intl.NumberFormat>();

function cachedFormat(language: string, options: Intl.NumberFormatOptions): Intl.NumberFormat {
  const key = `${language} ${options.currency}`;
  const format = formats.get(key) ?? new Intl.NumberFormat(language, options);
  formats.set(key, format);
  return format;
}

export const number: FieldType = {
  parse(input) {
    const value = typeof input === "string" && DECIMAL.test(input) ? Number(input) : input;
    const fits = typeof value === "number" && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
    return fits ? { value: value === 0 ? 0 : value } : { fault: "not-a-number" };
  },
  format: (value, { language }) => cachedFormat(language, { maximumFractionDigits: 10 }).format(Number(value)),
  operators: RANGE,
  order: "numeric",
};

/** Money is a decimal string from end to end, so that no float ever rounds it. */
export const currency: FieldType = {
  parse(input) {
    const digits = typeof input === "number" || typeof input === "string" ? String(input) : "";
    const [, sign, whole, fraction] = (digits.length <= 40 && AMOUNT.exec(digits)) || [];
    if (whole === undefined) return { fault: "not-an-amount" };
    const size = fraction ? `${whole}.${fraction}` : whole;
    return { value: size === "0" ? size : `${sign}${size}` };
  },
  format: (value, { language, currency }) =>
    cachedFormat(language, { style: "currency", currency, maximumFractionDigits: 4 }).format(value as `${number}`),
  operators: RANGE,
  order: "numeric",
};

/** How many decimal places a currency uses: 0 for the yen, 2 for the euro. */
export function decimalsOf(currency: string): number {
  return new Intl.NumberFormat("en", { style: "currency", currency }).resolvedOptions().maximumFractionDigits ?? 2;
}

const CODES = Intl.supportedValuesOf("currency").join("|");

/** A currency's sign, code or name. CP932 has the yen sign where others have the backslash. */
export const CURRENCY = new RegExp(
  `(?:(?<![A-Z])(?:US|CA|AU|NZ|HK|JP|CN|NT|[ACSR]))?[\\p{Sc}\\\\]|円也?|ドル|ユーロ|(?<![A-Z])(?:${CODES}|[Yy]en|YEN|[Kk]r\\.?)(?![A-Z])`,
  "u",
);

const NAMES: Record<string, string> = {
  ...{
    円: "JPY",
    円也: "JPY",
    YEN: "JPY",
    "\\": "¥",
    "JP¥": "JPY",
    "CN¥": "CNY",
    ドル: "$",
    ユーロ: "EUR",
    "KR.": "KR",
  },
  ...{ US$: "USD", CA$: "CAD", C$: "CAD", AU$: "AUD", A$: "AUD", NZ$: "NZD", HK$: "HKD", S$: "SGD", R$: "BRL" },
  NT$: "TWD",
};
const signs = new Map<string, string>();

/** The first currency that a text names, as it writes it. */
export function currencyIn(text: string): string | undefined {
  return CURRENCY.exec(text.normalize("NFKC"))?.[0];
}

/** Whether a sign or a name can mean the currency with this ISO code. `$` fits every dollar. */
export function fitsCurrency(written: string, code: string): boolean {
  if (!signs.has(code)) {
    const format = new Intl.NumberFormat("en", { style: "currency", currency: code, currencyDisplay: "narrowSymbol" });
    signs.set(code, (format.formatToParts(0).find(({ type }) => type === "currency")?.value ?? code).toUpperCase());
  }
  const meant = NAMES[written.toUpperCase()] ?? written.toUpperCase();
  return meant === code || meant === signs.get(code);
}

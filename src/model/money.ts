/** The decimals of a currency's smallest coin: 0 for the yen, 2 for the euro. */
export function decimalsOf(currency: string): number {
  return new Intl.NumberFormat("en", { style: "currency", currency }).resolvedOptions().maximumFractionDigits ?? 2;
}

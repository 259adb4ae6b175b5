import { getCountries } from "libphonenumber-js";

const EURO_AREA = "AT BE BG CY DE EE ES FI FR GR HR IE IT LT LU LV MT NL PT SI SK".split(" ");
/** Each begins with its country's code. The browser's own list will not do: it still has francs and marks. */
const CURRENCIES = [
  "AED AUD BRL CAD CHF CNY CZK DKK GBP HKD HUF IDR ILS INR JPY KRW",
  "MXN MYR NOK NZD PHP PLN RON SAR SEK SGD THB TRY TWD USD VND ZAR",
].flatMap((line) => line.split(" "));

/** Older browsers have the property, newer ones the method, and some neither. */
function zonesIn(region: string): string[] {
  const locale: Intl.Locale & { timeZones?: string[]; getTimeZones?(): string[] | undefined } = new Intl.Locale("und", {
    region,
  });
  return locale.getTimeZones?.() ?? locale.timeZones ?? [];
}

/** What the set-up form starts from. The clock tells the country better than the language does. Empty where there is no telling. */
export function guessConventions(
  timeZone: string,
  locale: string,
): Record<"timeZone" | "currency" | "phoneRegion", string> {
  const countries = getCountries();
  const { region } = new Intl.Locale(locale).maximize();
  const country =
    countries.find((each) => zonesIn(each).includes(timeZone)) ?? countries.find((each) => each === region);
  if (!country) return { timeZone, currency: "", phoneRegion: "" };
  const currency = EURO_AREA.includes(country) ? "EUR" : CURRENCIES.find((code) => code.startsWith(country));
  return { timeZone, currency: currency ?? "", phoneRegion: country };
}

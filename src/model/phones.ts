import { isSupportedCountry, type PhoneNumber, parsePhoneNumberFromString } from "libphonenumber-js/min";
import { fold } from "./folding.ts";

/** libphonenumber knows neither the Japanese word for an extension nor one in brackets. */
const EXTENSION = /[\s,(]*(?:内線|内|ext(?:ension)?|x|#)[\s.:)]*(\d{1,7})\)?\s*$/;
/** The usual ways to dial abroad. A number copied from another country's list may begin with that country's. */
const DIAL_OUT = /^\D*(?:011|010|00)[\s-]*(?=[1-9])/;

/** A number as it was typed, in plain characters and without its extension. */
export function mainNumber(typed: string): string {
  return fold(typed).replaceAll("ー", "-").replace(EXTENSION, "");
}

/** Undefined for what cannot be a number. Without a region, only one with its country code is read. */
export function readPhone(typed: string, region?: string): PhoneNumber | undefined {
  const text = mainNumber(typed).replace(/^\D*\+/, "+");
  const number = parsePhoneNumberFromString(text, region && isSupportedCountry(region) ? region : undefined);
  // 011 and 010 also begin real numbers, in Sapporo and in Korea.
  if (DIAL_OUT.test(text) && !text.startsWith("+") && (/^\D*00/.test(text) || !number?.isValid())) {
    const abroad = parsePhoneNumberFromString(text.replace(DIAL_OUT, "+"));
    if (abroad?.isValid()) return abroad;
  }
  return number;
}

/** The same for any two spellings of one number: with its country code if it can be read, or else its digits. */
export function phoneKey(typed: string, region: string): string {
  return readPhone(typed, region)?.number ?? mainNumber(typed).replace(/\D/g, "");
}

/** The address that dials a number, with its extension. There is none for a text that might be dialled wrongly. */
export function telLink(typed: string, region: string): string | undefined {
  const number = readPhone(typed, region);
  const extension = EXTENSION.exec(fold(typed))?.[1];
  return number?.isPossible() ? `tel:${number.number}${extension ? `;ext=${extension}` : ""}` : undefined;
}

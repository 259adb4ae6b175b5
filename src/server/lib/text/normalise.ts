import type { FieldTypeName } from "../../../model/catalog.ts";
import { fold, foldAddress } from "../../../model/folding.ts";
import { mainNumber, readPhone } from "../../../model/phones.ts";

/** A value in the form in which it is compared. Empty for a placeholder, which matches nothing. */
export type Normaliser = (value: string) => string;

// These patterns read folded text, in which ㈱ has become (株) and katakana hiragana.
const JAPANESE_LEGAL_FORM =
  /(株式|有限|合同|合資|合名)会社|(一般|公益)?(社団|財団)法人|(医療|学校|社会福祉|特定非営利活動|npo)法人(社団|財団)?|\((株|有|同|資|名|社|財|医|学|一社)\)|かぶしき[かが]いしゃ/g;
const LEGAL_FORM_AT_END =
  /(?:[\s,.&]{1,4}(?:inc|incorporated|corp|corporation|co|company|ltd|limited|llc|l\.l\.c|llp|plc|pte|pty|gmbh|ag|kk|k\.k|gk|g\.k|kabushiki ?[kg]aisha)){1,4}[\s.,]*$/;
/**
 * Punctuation to ignore. + and # are kept, to tell C++ from C#. Between digits one hyphen is kept, to tell 1-23 from
 * 12-3.
 */
const IGNORED_MARKS = /[^\p{L}\p{N}\p{M}+#]+/gu;
const PLACEHOLDER_TEXT = /^(0*|x{2,}|none|null|unknown|tbd|tba|dummy|なし|無し|不明|未定|未登録|非公開|だみー)$/;
const PLACEHOLDER_EMAIL = /^(none|no[-_.]?e?mail|n\/?a|null|unknown|dummy|nashi|x{3,})@/;
const PLACEHOLDER_PHONE = /^\d{0,4}$|^(\d)\1+$|0{8}$|^1234567890?$/;
const PLACEHOLDER_DATE = /^(1900-01-01|9999-12-31)$/;

function text(value: string): string {
  const folded = fold(value);
  if (folded === "n/a") return "";
  const bare = folded.replace(IGNORED_MARKS, (marks, at: number) =>
    /\d\d/.test(`${folded[at - 1]}${folded[at + marks.length]}`) ? "-" : "",
  );
  return PLACEHOLDER_TEXT.test(bare.replaceAll("-", "")) ? "" : bare;
}

/** Removes legal forms such as "Ltd" and 株式会社, unless the name consists of nothing else. */
function organisation(value: string): string {
  return text(fold(value).replace(JAPANESE_LEGAL_FORM, "").replace(LEGAL_FORM_AT_END, "") || value);
}

function email(value: string): string {
  const address = foldAddress(value);
  return PLACEHOLDER_EMAIL.test(address) ? "" : address;
}

function url(value: string): string {
  return foldAddress(value).replace(/^(https?:\/\/)?(www\.)?|\/$/g, "");
}

function phoneIn(region: string): Normaliser {
  return (value) => {
    const number = readPhone(value, region);
    const national = number?.nationalNumber ?? mainNumber(value).replace(/\D/g, "");
    return PLACEHOLDER_PHONE.test(national) ? "" : (number?.number ?? national);
  };
}

/** The function that normalises a field's values for finding duplicates. */
export function normaliserFor(type: FieldTypeName, { isPersonal, region }: { isPersonal: boolean; region: string }) {
  const byType: Partial<Record<FieldTypeName, Normaliser>> = {
    text: isPersonal ? text : organisation,
    email,
    url,
    phone: phoneIn(region),
    date: (value) => (PLACEHOLDER_DATE.test(value) ? "" : value),
  };
  return byType[type] ?? String;
}

import { fold } from "../../../../../model/folding.ts";
import { hashToken } from "../../../../core/tokens.ts";

export interface PhraseRow {
  digest: string;
  salt: string;
  phrase: string;
  words: string[];
}

declare module "../../../../guard/tables.ts" {
  interface RecordTables {
    "guarded.searchPhrases": PhraseRow;
  }
}

export function digestOf({ salt, phrase }: Pick<PhraseRow, "salt" | "phrase">): string {
  return hashToken(`${salt} ${phrase}`);
}

/** Only the letters and digits, so that a value is recognised however it was spaced or punctuated. */
export function bare(text: string): string {
  return fold(text).replace(/[^\p{L}\p{N}]/gu, "");
}

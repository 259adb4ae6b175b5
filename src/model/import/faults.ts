import type { RowFault } from "../api/transfer/imports.ts";
import { FAULT_TEXT, fillIn } from "../faults.ts";
import { LANGUAGES, type Language } from "../language.ts";

/** What can be wrong with a row of a file besides what can be wrong with any input, worded to follow a column's name. */
const ROW_FAULT_TEXT = {
  "cell-error": [
    "shows an error, or a formula that was saved without its result",
    "エラー値、または結果が保存されていない数式です",
  ],
  "extra-cells": [
    "has more cells than the header; text that contains the separator needs quotation marks",
    "見出しよりセルが多くなっています。区切り文字を含む値は引用符で囲んでください",
  ],
  "total-row": ["looks like a total; remove it", "合計行のようです。この行を削除してください"],
  "stray-row": [
    "stands apart below the table and may be a footer; remove it or, if it is a record, move it up among the others",
    "表の下に離れており、脚注の可能性があります。削除するか、データであればほかの行の間に移してください",
  ],
  "broken-line": [
    "has fewer cells than the header and seems to be part of the row above or below; text with a line break needs quotation marks",
    "見出しよりセルが少なく、前後の行の一部のようです。改行を含む値は引用符で囲んでください",
  ],
  "continued-row": [
    "continues the record above with a different value; leave that table's columns out",
    "上のレコードの続きの行に別の値があります。テーブルの列は取り込まないようにしてください",
  ],
  "other-currency": [
    "is not in the company's currency, {{currency}}; convert the amount first",
    "会社の通貨（{{currency}}）以外の金額です。換算してから取り込んでください",
  ],
  "unreadable-date": ["is not a real date; write it as 2027-04-01", "実在する日付として読めません（例: 2027-04-01）"],
  "unreadable-time": [
    "is not a real date and time; write it as 2027-04-01 09:00",
    "実在する日時として読めません（例: 2027-04-01 09:00）",
  ],
  "rounded-number": [
    "was rounded by a spreadsheet; format the column as text and enter it again",
    "表計算ソフトで指数表記に丸められています。列の書式を文字列にして入力し直してください",
  ],
  "several-match": [
    "fits more than one; give the ID or an email address instead",
    "該当するものが複数あります。IDかメールアドレスで指定してください",
  ],
  "unknown-group": ["names a security group that does not exist", "該当するセキュリティグループがありません"],
  "repeated-key": ["is the same as in row {{first}}", "{{first}}行目と同じです"],
  "row-denied": [
    "takes the permission “{{permission}}” on this record",
    "このレコードに対する「{{permission}}」の権限が必要です",
  ],
  "row-not-unique": ["repeats a combination that another record has", "同じ組み合わせのレコードがすでにあります"],
  "row-duplicate": ["is blocked as a duplicate of another record", "ほかのレコードと重複するため登録できません"],
} as const satisfies Record<string, readonly [en: string, ja: string]>;

const ALL = { ...FAULT_TEXT, ...ROW_FAULT_TEXT };
export type RowFaultCode = keyof typeof ALL;

/** A fault's message without the row or column. Undefined for a code that has no message here. */
export function rowFaultText(
  { code, params }: Pick<RowFault, "code" | "params">,
  language: Language,
): string | undefined {
  const text = Object.hasOwn(ALL, code) ? ALL[code as RowFaultCode][LANGUAGES.indexOf(language)] : undefined;
  return text && fillIn(text, params);
}

/** Values that a message about a fault or a problem fills in. */
export type Params = Record<string, string | number>;

/** What is wrong with one piece of input. `code` is stable; `message` says the same in English. */
export interface Fault {
  field: string;
  code: string;
  message: string;
  params?: Params;
}

/** Each fault in English and Japanese, worded to follow the name of its field. */
export const FAULT_TEXT = {
  required: ["is required", "入力してください"],
  "unknown-field": ["is not a field of this menu", "この項目はありません"],
  "unknown-key": ["is not a known key", "このキーは使えません"],
  "not-text": ["must be text", "文字列で指定してください"],
  "bad-character": ["contains a NUL or a broken character", "保存できない文字が含まれています"],
  "too-long": ["must be at most {{limit}} characters", "{{limit}}文字以内で入力してください"],
  "too-short": ["must be at least {{limit}} characters", "{{limit}}文字以上で入力してください"],
  "not-a-number": ["must be a number", "数値を入力してください"],
  "not-an-amount": [
    "must be an amount with at most 15 digits and 4 decimals",
    "金額（整数15桁・小数4桁まで）を入力してください",
  ],
  "not-a-date": ["must be a real date, as YYYY-MM-DD", "実在する日付をYYYY-MM-DDの形で入力してください"],
  "not-a-time": [
    "must be a date and time with a zone, such as 2027-04-01T09:00:00Z",
    "日時をタイムゾーン付き（例: 2027-04-01T09:00:00Z）で入力してください",
  ],
  "not-yes-or-no": ["must be true or false", "はい・いいえで指定してください"],
  "not-an-option": ["must be one of: {{options}}", "次のいずれかを指定してください: {{options}}"],
  "not-a-list": ["must be a list", "配列で指定してください"],
  "not-an-email": ["must be an email address", "メールアドレスの形式で入力してください"],
  "not-a-phone": ["must be a phone number", "電話番号を入力してください"],
  "not-a-url": ["must be an http or https address", "httpまたはhttpsのURLを入力してください"],
  "unknown-user": ["is not a known user", "該当するユーザーがいません"],
  "unknown-department": ["is not a known department", "該当する部署がありません"],
  "unknown-record": ["is not a record that you can see", "参照できるレコードが見つかりません"],
  "unknown-permission": ["is not a permission that a group can hold", "グループに設定できる権限ではありません"],
  "bad-operator": ["cannot be filtered with “{{op}}”", "この項目に「{{op}}」の条件は使えません"],
  "bad-cursor": ["does not belong to this list", "この一覧のカーソルではありません"],
  "follows-parent": ["follows the parent record and cannot be set", "親レコードに従うため指定できません"],
  "ends-before-start": ["must come after the start", "開始より後にしてください"],
  "starts-after-end": ["must come before the end", "終了より前にしてください"],
  "below-minimum": ["must not be below the lower end of the range", "下限以上の金額にしてください"],
  "above-maximum": ["must not be above the upper end of the range", "上限以下の金額にしてください"],
  "administrators-only": ["can be set only by an administrator", "システム管理者だけが指定できます"],
  "not-in-the-past": ["must lie between 1970 and now", "1970年から現在までの日時を指定してください"],
  taken: ["is already in use", "すでに使われています"],
  "wrong-password": ["is not your current password", "現在のパスワードと一致しません"],
  invalid: ["is not valid: {{cause}}", "正しくありません: {{cause}}"],
} as const satisfies Record<string, readonly [en: string, ja: string]>;
export type FaultCode = keyof typeof FAULT_TEXT;

/** Replaces each `{{name}}` in a message with that parameter. */
export function fillIn(template: string, params: Params = {}): string {
  return template.replace(/\{\{(\w+)\}\}/g, (_, name: string) => String(params[name] ?? ""));
}

export function fault(field: string, code: FaultCode, params?: Params): Fault {
  return { field, code, message: `${field} ${fillIn(FAULT_TEXT[code][0], params)}`, ...(params && { params }) };
}

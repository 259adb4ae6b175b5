import type { Messages } from "../../../text/define.ts";

export default {
  "catalog-full": [
    "There is room for {{limit}} of these, retired ones included.",
    "登録できるのは、廃止したものを含めて{{limit}}件までです。",
  ],
  "still-needed": [
    "“{{by}}” needs “{{needed}}”, and cannot be in use while that is retired.",
    "「{{by}}」には「{{needed}}」が必要です。「{{needed}}」を廃止したまま使うことはできません。",
  ],
  "required-circle": [
    "Required links would lead from “{{menu}}” back to itself. Leave this link optional.",
    "必須のリンクをたどると「{{menu}}」に戻ってしまいます。このリンクは任意にしてください。",
  ],
  "not-a-record-menu": [
    "Only a menu that stores records has fields, phases and actions.",
    "項目・フェーズ・アクションを設定できるのは、レコードを保存するメニューだけです。",
  ],
  "menu-of-an-app": [
    "An app declares this menu. Change it under Apps.",
    "アプリが定義したメニューです。「アプリ」の画面で変更してください。",
  ],
  "built-in-menu": [
    "A built-in menu cannot be retired. Hide it instead.",
    "標準メニューは廃止できません。非表示にしてください。",
  ],
  "names-records": [
    "Records are named by this field, so it must stay in use as it is.",
    "レコードの名称に使われる項目のため、この設定は変更できません。",
  ],
  "required-link": [
    "Every record needs this link, so it stays required and unprotected.",
    "すべてのレコードに必要なリンクのため、必須の解除・保護・廃止はできません。",
  ],
  "used-by-product": [
    "Sekisho fills this in by itself, so it can be renamed but not retired.",
    "システムが自動で設定するため、名前の変更はできますが廃止はできません。",
  ],
  "last-phase": [
    "A menu must keep one phase for its new records to start in.",
    "新しいレコードのために、フェーズを1つ以上残してください。",
  ],
  "fault.bad-key": [
    "must be letters and digits, in words joined by - or _, and begin with a small letter",
    "半角の英小文字で始まる英数字で入力してください（区切りには - と _ が使えます）",
  ],
  "fault.reserved-key": ["is a word that Sekisho keeps for itself", "システムで予約されているため使えません"],
  "fault.cannot-change": [
    "cannot be changed, because stored records and permissions depend on it",
    "保存済みのレコードや権限に影響するため変更できません",
  ],
  "fault.does-not-apply": ["does not apply here", "ここでは指定できません"],
  "fault.no-such-group": ["is not a known security group", "該当するセキュリティグループがありません"],
  "fault.no-such-list": ["is not a known option list", "該当する選択肢リストがありません"],
  "fault.no-such-menu": ["is not a menu that holds records", "レコードを保存するメニューを選んでください"],
  "fault.tag-in-host": ["must not have a tag in the name of its site", "サイト名（ホスト名）の部分にタグは使えません"],
} satisfies Messages;

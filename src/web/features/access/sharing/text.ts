import { defineText } from "../../../text/define.ts";

export const t = defineText({
  whoCanAccess: ["Who can access this", "アクセスできる人"],
  whoCanAccessNamed: ["Who can access {{title}}", "「{{title}}」にアクセスできる人"],
  whoGetsIn: ["Who gets in, and why", "アクセスできる人とその理由"],
  share: ["Share", "共有"],
  shareWith: ["Share with", "共有する相手"],
  level: ["Level", "レベル"],
  "level.view": ["View", "閲覧"],
  "level.edit": ["Edit", "編集"],
  "levelHint.view": [
    "They can find and open it. A share never lets anyone export or delete.",
    "検索と詳細の表示ができます。共有でエクスポートや削除ができるようになることはありません。",
  ],
  "levelHint.edit": [
    "They can also edit it, mail it and make documents. A share never lets anyone export or delete.",
    "編集、メール、書類作成もできます。共有でエクスポートや削除ができるようになることはありません。",
  ],
  along_one: ["Also share its {{menu}}", "関連する{{menu}}（1件）も共有する"],
  along_other: [
    "Also share its {{count, number}} {{menu}} records",
    "関連する{{menu}}（{{count, number}}件）も共有する",
  ],
  mayNotShare: [
    "You cannot share this record. That takes the Share permission on it.",
    "このレコードを共有するには「共有」の権限が必要です。",
  ],
  followsParent: [
    "This record is shared, and made confidential, together with the one that it belongs to.",
    "このレコードの共有と機密設定は、親レコードに従います。",
  ],
  sharedWith: ["Shared with", "共有中の相手"],
  notShared: ["Nobody at present.", "だれにも共有していません。"],
  until: ["Until {{time}}", "{{time}}まで"],
  noEnd: ["No end", "期限なし"],
  givenBy: ["from {{name}}", "{{name}}さんが共有"],
  withAlong_one: ["with 1 record under it", "関連レコード1件を含む"],
  withAlong_other: ["with {{count, number}} records under it", "関連レコード{{count, number}}件を含む"],
  end: ["End", "終了"],
  endShareWith: ["End the share with {{name}}", "{{name}}さんとの共有を終了"],
  keptOut: [
    "This gives nothing yet: a confidential record above this one keeps them out. Share that one too.",
    "上位の機密レコードにアクセスできないため、この共有は効果がありません。そちらも共有してください。",
  ],
  givesNothing: [
    "This gives nothing: their security groups do not allow this menu. Ask an administrator.",
    "セキュリティグループでこのメニューが許可されていないため、この共有は効果がありません。システム管理者にご相談ください。",
  ],
  lacks: [
    "It does not give {{actions}}, which their groups or the giver’s do not allow.",
    "{{actions}}は、相手または共有した人に権限がないため使えません。",
  ],

  isOpen: [
    "Not confidential: everyone whose scope reaches it gets in.",
    "機密ではありません。権限の範囲内の人はだれでもアクセスできます。",
  ],
  isConfidential: [
    "Confidential. Only its owner, the people it is shared with and those who have See confidential know of it.",
    "機密レコードです。所有者、共有された人、「機密レコードの閲覧」の権限がある人にだけ表示されます。",
  ],
  isUnderConfidential: [
    "Confidential, because it belongs to a confidential record. Only those who are let into that one know of it.",
    "機密レコードの配下にあります。その機密レコードにアクセスできる人にだけ表示されます。",
  ],
  mark: ["Make confidential", "機密にする"],
  markTitle: ["Make this confidential?", "このレコードを機密にしますか？"],
  markBody: [
    "It will be hidden, with everything under it, from all but its owner, the people it is shared with and those who have See confidential.",
    "所有者、共有された人、「機密レコードの閲覧」の権限がある人以外には、配下のレコードも含めて表示されなくなります。",
  ],
  losing_one: ["1 user loses it: {{names}}", "アクセスできなくなる人（1人）: {{names}}"],
  losing_other: [
    "{{count, number}} users lose it: {{names}}",
    "アクセスできなくなる人（{{count, number}}人）: {{names}}",
  ],
  nobodyLoses: ["Nobody who sees it now loses it.", "アクセスできなくなる人はいません。"],
  ownersBelow: [
    "Records of their own under it will be hidden from: {{names}}",
    "配下にある自分のレコードが見えなくなる人: {{names}}",
  ],
  sharesStay: ["It stays shared with: {{names}}", "共有が続く人: {{names}}"],
  open: ["Open it again", "機密を解除"],
  openTitle: ["Open this record again?", "機密を解除しますか？"],
  openBody: [
    "Everyone whose scope reaches it will see it, with its history and everything under it, unless another confidential record hides them.",
    "ほかの機密レコードで保護されているものを除き、履歴と配下のレコードも含めて、権限の範囲内の人全員に表示されます。",
  ],

  sharesTitle: ["Shares", "共有の一覧"],
  sharesDescription: [
    "Every record that is lent to someone at present. You can end a share even where you cannot see the record.",
    "現在共有されているレコードの一覧です。自分が閲覧できないレコードの共有も終了できます。",
  ],
  record: ["Record", "レコード"],
  giver: ["From", "共有した人"],
  receiver: ["To", "共有された人"],
  ends: ["Ends", "期限"],
  noShares: ["No shares", "該当する共有はありません"],

  stranded: ["Confidential records that nobody can open", "だれも開けない機密レコード"],
  strandedHint: [
    "Their owners have left, and nobody else is let in.",
    "所有者が利用を終了し、ほかにアクセスできる人もいません。",
  ],
  strandedRecord: ["{{menu}} of {{name}}, created {{time}}", "{{name}}さんの{{menu}}（{{time}}に登録）"],
  handOver: ["Hand over", "引き継ぐ"],
  handOverBody: [
    "The record is not shown to you, and you cannot take it yourself. The audit log keeps who handed it to whom.",
    "レコードの内容は表示されず、自分自身には引き継げません。引き継ぎは監査ログに記録されます。",
  ],
  newOwner: ["New owner", "新しい所有者"],
  handedOver: ["{{name}} now owns it.", "{{name}}さんに引き継ぎました。"],
});

import { defineText } from "../../../text/define.ts";

export const t = defineText({
  title: ["Saved searches", "保存した検索"],
  mine: ["Mine", "自分用"],
  shared: ["Shared", "共有"],
  saveThis: ["Save this search", "この検索を保存"],
  nameHint: ["Using the name of one of your searches replaces it.", "自分の検索と同じ名前にすると上書きします。"],
  share: ["Share with everyone who can open this menu", "このメニューを開ける全員と共有する"],
  shareHint: [
    "They see its name and conditions, and only the records that they could already see.",
    "名前と条件が共有されます。表示されるのは、各自が閲覧できるレコードだけです。",
  ],
  deleteNamed: ["Delete “{{name}}”", "「{{name}}」を削除"],
  deleteBody: [
    "The saved search is deleted. No record changes.",
    "保存した検索を削除します。レコードは変更されません。",
  ],
  dropped: [
    "The filter on {{fields}} cannot be applied for you, so this list may be wider than its author meant.",
    "「{{fields}}」の条件はあなたには適用できないため、作成者の意図より多くのレコードが表示されることがあります。",
  ],
});

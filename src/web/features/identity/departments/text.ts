import { defineText } from "../../../text/define.ts";

export const t = defineText({
  description: [
    "A department in a security group brings in everyone in it and below it.",
    "部署をセキュリティグループに入れると、その部署と配下の部署の全員が対象になります。",
  ],
  new: ["New department", "新しい部署"],
  find: ["Find a department", "部署を検索"],
  empty: ["No departments yet", "部署はまだありません"],
  people: ["People", "人数"],
  peopleHint: ["With the departments below", "配下の部署を含みます"],
  below: ["Departments below {{name}}", "{{name}}の配下の部署"],
  addBelow: ["Add a department below {{name}}", "{{name}}の配下に部署を追加"],
  editName: ["Rename or move {{name}}", "{{name}}の名前変更・移動"],
  deleteName: ["Delete {{name}}", "{{name}}を削除"],
  editTitle: ["Rename or move", "名前変更・移動"],
  parent: ["Belongs to", "上位の部署"],
  topLevel: ["Top level", "最上位"],
  move: ["Move", "移動する"],
  moveTitle: ["Move “{{name}}”?", "「{{name}}」を移動しますか？"],
  moveHint: [
    "Its records move with it: the Department scope of the people above it follows the new tree.",
    "この部署のレコードも一緒に移ります。上位の部署の人の「自部署」の範囲は、移動後の構成に従います。",
  ],
  deleteTitle: ["Delete “{{name}}”?", "「{{name}}」を削除しますか？"],
  deleteHint: [
    "A department can be deleted only while no user, department, record or security group uses it.",
    "ユーザー・下位部署・レコード・セキュリティグループのどれにも使われていない部署だけ削除できます。",
  ],
});

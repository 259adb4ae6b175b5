import { defineText } from "../../../text/define.ts";

export const t = defineText({
  start: ["View as this user", "このユーザーとして表示"],
  viewing: ["Viewing as {{name}}.", "{{name}}さんとして表示しています。"],
  limits: [
    "Nothing can be changed, and what you may not see yourself stays hidden.",
    "変更はできません。あなた自身に閲覧権限のないものは表示されません。",
  ],
  stop: ["Stop viewing", "表示を終了"],
});

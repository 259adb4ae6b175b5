import { defineText } from "../../../text/define.ts";

export const t = defineText({
  start: ["View as this user", "このユーザーとして表示"],
  viewing: ["Viewing as {{name}}.", "{{name}}さんとして表示しています。"],
  limits: [
    "Nothing can be changed, and what you may not see yourself stays hidden.",
    "変更はできません。あなた自身に閲覧権限のないものは表示されません。",
  ],
  noAccess: [
    "This user no longer has access, so there is nothing to see.",
    "このユーザーは現在利用できないため、表示できるものはありません。",
  ],
  ended: ["You can no longer view as another user.", "ほかのユーザーとしての表示はできなくなりました。"],
  demoted: [
    "You are no longer an administrator. Nothing can be changed until you stop viewing.",
    "システム管理者ではなくなったためです。表示を終了するまで、変更はできません。",
  ],
  stop: ["Stop viewing", "表示を終了"],
});

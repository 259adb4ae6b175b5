import { defineText } from "../../../text/define.ts";

export const t = defineText({
  label: ["Search everything", "すべてを検索"],
  allIn: ["All matches in {{menu}}", "{{menu}}の検索結果をすべて表示"],
});

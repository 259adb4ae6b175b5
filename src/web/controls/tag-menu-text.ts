import { defineText } from "../text/define.ts";

export const t = defineText({
  insertField: ["Insert a field", "項目を差し込む"],
  findField: ["Find a field", "項目を検索"],
});

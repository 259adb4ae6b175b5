import type { Messages } from "../../text/define.ts";

export default {
  "fault.unknown-tag": ["this menu has no field for the tag {{tag}}", "差し込みタグ {{tag}} に当たる項目がありません"],
  "fault.broken-tag": [
    "the tag {{tag}} needs two braces on each side",
    "差し込みタグ {{tag}} の前後には波かっこが2つずつ必要です",
  ],
} satisfies Messages;

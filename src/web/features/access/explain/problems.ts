import type { Messages } from "../../../text/define.ts";

export default {
  "unreadable-policy": [
    "The file cannot be read at line {{line}}, column {{column}}: {{cause}}",
    "ファイルの{{line}}行目、{{column}}文字目を読み取れません: {{cause}}",
  ],
} satisfies Messages;

import type { Messages } from "../../../text/define.ts";

export default {
  "not-your-share": [
    "A share can be ended only by the person who gave it, the record’s owner or an administrator.",
    "共有を終了できるのは、共有した本人、レコードの所有者、システム管理者だけです。",
  ],
  "leaves-confidential": [
    "This would bring a record out from under a confidential one.",
    "この変更を行うと、レコードが機密レコードの保護の外に出ます。",
  ],
} satisfies Messages;

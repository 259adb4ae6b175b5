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
  "cannot-take-over": [
    "That user could not open it. Choose someone who has Detail on this menu. If the record is under another confidential one, hand that over first.",
    "このユーザーはレコードを開けません。このメニューの「詳細」の権限がある人を選んでください。ほかの機密レコードの配下にある場合は、先にそちらを引き継いでください。",
  ],
} satisfies Messages;

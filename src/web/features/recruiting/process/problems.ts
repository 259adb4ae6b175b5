import type { Messages } from "../../../text/define.ts";

export default {
  "not-accepted": [
    "Only an accepted Process makes a Sales record.",
    "売上を作成できるのは、内定承諾になった選考だけです。",
  ],
  "sales-exists": ["This Process already has a Sales record.", "この選考の売上はすでに作成されています。"],
  "sales-not-set-up": [
    "A menu or a link that a Sales record is made from has been retired. Tell your administrator.",
    "売上の作成に必要なメニューまたはリンク項目が使用停止になっています。管理者にご連絡ください。",
  ],
} satisfies Messages;

import type { Messages } from "../../../text/define.ts";

export default {
  "record-requested": ["You have already asked for this record.", "このレコードはすでに依頼済みです。"],
  "owner-cannot-share": [
    "The owner of this record cannot lend it. You can ask the administrators instead.",
    "このレコードの所有者は共有できません。代わりにシステム管理者に申請できます。",
  ],
  "ask-above": [
    "A confidential record above this one limits what you can do. Ask for that record instead.",
    "上位の機密レコードによって操作が制限されています。そちらのレコードで依頼してください。",
  ],
} satisfies Messages;

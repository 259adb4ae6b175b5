import type { Messages } from "../../../text/define.ts";

export default {
  "too-many-searches": [
    "You can keep {{limit}} saved searches. Delete one first.",
    "保存できる検索条件は{{limit}}件までです。不要なものを削除してください。",
  ],
  "not-your-search": [
    "Only its owner or an administrator can delete a shared search.",
    "共有された検索条件を削除できるのは、作成者かシステム管理者だけです。",
  ],
} satisfies Messages;

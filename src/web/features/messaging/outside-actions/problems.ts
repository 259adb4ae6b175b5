import type { Messages } from "../../../text/define.ts";

export default {
  "unusable-address": [
    "This record’s values do not make an address that can be opened.",
    "このレコードの値からは、開けるURLを作成できません。",
  ],
} satisfies Messages;

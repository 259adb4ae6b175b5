import type { Messages } from "../../../text/define.ts";

export default {
  duplicate: [
    "A matching record already exists, so the duplicate check did not let this be saved.",
    "一致するレコードがすでにあるため、重複チェックにより保存できません。",
  ],
} satisfies Messages;

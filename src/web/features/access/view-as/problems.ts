import type { Messages } from "../../../text/define.ts";

export default {
  "view-as-self": ["You already see the app as yourself.", "自分自身として表示することはできません。"],
  "view-as-inactive": [
    "This user has no access at present, so there is nothing to see.",
    "このユーザーは現在利用できないため、表示できません。",
  ],
} satisfies Messages;

import type { Messages } from "../../../text/define.ts";

export default {
  "count-changed": [
    "The number of records has changed to {{reached, number}}. Check it and try again.",
    "対象が{{reached, number}}件に変わりました。ご確認のうえ、もう一度実行してください。",
  ],
  "too-many-at-once": [
    "At most {{limit, number}} records can be changed at once. Narrow the search.",
    "一度に変更できるのは{{limit, number}}件までです。条件を絞ってください。",
  ],
} satisfies Messages;

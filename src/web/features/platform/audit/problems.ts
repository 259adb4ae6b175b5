import type { Messages } from "../../../text/define.ts";

export default {
  "too-many-entries": [
    "One file holds {{limit, number}} entries. Choose a shorter period.",
    "1つのファイルに出力できるのは{{limit, number}}件までです。期間を短くしてください。",
  ],
} satisfies Messages;

import type { Messages } from "../../../text/define.ts";

export default {
  "nothing-to-undo": [
    "This changed nothing, or has been undone already.",
    "変更がなかったか、すでに取り消されています。",
  ],
} satisfies Messages;

import type { Messages } from "../../../text/define.ts";

export default {
  "parent-deleted": [
    "A record that this one belongs to has been deleted. Restore that one first.",
    "このレコードの親レコードが削除されています。先に親レコードを復元してください。",
  ],
} satisfies Messages;

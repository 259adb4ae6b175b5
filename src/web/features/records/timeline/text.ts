import { defineText } from "../../../text/define.ts";

export const t = defineText({
  timeline: ["Timeline", "タイムライン"],
  "event.created": ["Created", "登録"],
  "event.edited": ["Changed", "更新"],
  "event.deleted": ["Moved to the bin", "ごみ箱へ移動"],
  "event.restored": ["Restored", "復元"],
  "event.attached": ["Attached a file", "ファイルを添付"],
  "event.detached": ["Removed a file", "ファイルを削除"],
  "event.merged": ["Merged with a duplicate", "重複レコードと統合"],
  madeConfidential: ["Made confidential", "機密に設定"],
  opened: ["No longer confidential", "機密を解除"],
  emptyValue: ["empty", "未入力"],
  became: ["changed to", "変更後"],
});

import { defineText } from "../../../text/define.ts";

export const t = defineText({
  attachments: ["Attachments", "添付ファイル"],
  attach: ["Attach", "添付する"],
  noAttachments: [
    "No files. Each may have up to {{megabytes}} MB.",
    "ファイルはありません（1件{{megabytes}} MBまで）。",
  ],
  removeFile: ["Remove {{name}}", "{{name}}を削除"],
  removeFileBody: ["The file is erased for good.", "ファイルは完全に削除され、元に戻せません。"],
});

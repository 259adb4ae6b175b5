import { defineText } from "../../../text/define.ts";

export const t = defineText({
  title: ["Tasks", "バックグラウンド処理"],
  description: [
    "Imports, bulk changes and mail go on when you leave the page. They are listed for 30 days.",
    "インポート、一括変更、メール送信は、ページを離れても続きます。履歴は30日間残ります。",
  ],
  everyone: ["Show everyone’s", "全員の処理を表示"],
  empty: ["No tasks yet", "処理はまだありません"],
  task: ["Task", "処理"],
});

import { defineText } from "../../text/define.ts";

export const t = defineText({
  title: ["Tasks", "バックグラウンド処理"],
  description: [
    "Imports, bulk changes and mail go on when you leave the page. They are listed for 30 days.",
    "インポート、一括変更、メール送信は、ページを離れても続きます。履歴は30日間残ります。",
  ],
  everyone: ["Show everyone’s", "全員の処理を表示"],
  empty: ["No tasks yet", "処理はまだありません"],
  task: ["Task", "処理"],
  progress: ["Progress", "進行状況"],
  progressOf: ["{{done, number}} of {{total, number}}", "{{done, number}} / {{total, number}}"],
  stop: ["Stop", "中止する"],
  "state.queued": ["Waiting", "待機中"],
  "state.running": ["Running", "実行中"],
  "state.done": ["Done", "完了"],
  "state.failed": ["Failed", "失敗"],
  "state.cancelled": ["Stopped", "中止"],
  othersTask: [
    "Only the person who started this task sees its result.",
    "結果は、この処理を開始した本人だけが見られます。",
  ],
});

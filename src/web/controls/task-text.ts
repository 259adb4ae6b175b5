import { defineText } from "../text/define.ts";

export const t = defineText({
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

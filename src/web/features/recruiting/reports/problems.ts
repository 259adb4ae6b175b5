import type { Messages } from "../../../text/define.ts";

export default {
  "too-many-reports": [
    "One owner can keep {{limit}} reports. Delete one that is no longer needed.",
    "保存できるレポートは所有者ごとに{{limit}}件までです。不要なレポートを削除してください。",
  ],
  "too-many-groups": [
    "The report has too many rows for a file. Add a filter.",
    "行が多すぎてファイルに出力できません。条件を追加して絞り込んでください。",
  ],
} satisfies Messages;

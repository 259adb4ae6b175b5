import { defineText } from "../../../text/define.ts";

export const t = defineText({
  morning: ["Good morning, {{name}}", "{{name}}さん、おはようございます"],
  afternoon: ["Good afternoon, {{name}}", "{{name}}さん、こんにちは"],
  evening: ["Good evening, {{name}}", "{{name}}さん、こんばんは"],
  showAll: ["Show all", "すべて表示"],

  processes: ["My processes", "担当中の選考"],
  board: ["Open the board", "ボードを開く"],
  noProcesses: ["You have no process under way", "進行中の選考はありません"],

  activities: ["Coming activities", "今後の活動"],
  addActivity: ["Plan one", "予定を追加"],
  noActivities: ["Nothing is planned", "予定はありません"],
  overdue: ["Overdue", "期限超過"],
  today: ["Today", "今日"],
  tomorrow: ["Tomorrow", "明日"],
  undated: ["No date", "日時未定"],
  markDone: ["Mark as done: {{title}}", "完了にする: {{title}}"],
  markedDone: ["“{{title}}” is done.", "「{{title}}」を完了にしました。"],

  yourMenus: ["Your menus", "利用できるメニュー"],
  noMenus: ["No menu is open to you yet", "利用できるメニューがまだありません"],
  noMenusHint: [
    "An administrator can add you to a security group that allows some.",
    "管理者に、権限のあるセキュリティグループへの追加を依頼してください。",
  ],

  firstSteps: ["First steps", "はじめに"],
  hideSteps: ["Hide", "非表示にする"],
  stepDone: ["Done", "完了"],
  "step.company": ["Set the time zone and currency", "タイムゾーンと通貨を設定する"],
  "hint.company": [
    "Every screen uses them. At present they are {{timeZone}} and {{currency}}.",
    "すべての画面で使われます。現在は {{timeZone}}、{{currency}} です。",
  ],
  "step.users": ["Invite your colleagues", "ユーザーを招待する"],
  "hint.users": ["Add them one by one, or from a spreadsheet.", "1人ずつ、または表計算ファイルから追加できます。"],
  "step.groups": ["Decide who may do what", "権限を決める"],
  "hint.groups": [
    "At first, everyone may do everything. Security groups change that.",
    "初期状態では全員がすべての操作を行えます。セキュリティグループで調整します。",
  ],
  "step.client": ["Add your clients", "企業を登録する"],
  "hint.client": [
    "Enter the first one, or import a spreadsheet.",
    "直接入力するか、表計算ファイルをインポートします。",
  ],
  "step.person": ["Add your candidates", "候補者を登録する"],
  "hint.person": [
    "With a Resume, each can be matched to your Jobs.",
    "レジュメを添えると、求人とのマッチングができます。",
  ],
  "step.mail": ["Connect your mail server", "メールサーバーを設定する"],
  "hint.mail": [
    "Then Sekisho can send documents and invitations by itself.",
    "書類や招待メールを、Sekishoから直接送れるようになります。",
  ],
});

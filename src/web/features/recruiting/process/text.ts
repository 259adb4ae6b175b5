import { defineText } from "../../../text/define.ts";

export const t = defineText({
  board: ["Board", "ボード"],
  boardOf: ["{{menu}} board", "{{menu}}ボード"],
  list: ["List", "一覧"],
  onlyMine: ["Only mine", "自分の担当のみ"],
  noPhase: ["No phase", "フェーズなし"],
  move: ["Move {{title}}", "{{title}}を移動"],
  moveTo: ["Move to", "移動先"],
  howToStart: [
    "Open a Job or a Resume to see what fits, and start a Process from there.",
    "求人またはレジュメを開くと、マッチする候補から選考を開始できます。",
  ],
  howToMove: [
    "Drag a card, or use its move button: ← and → choose a phase, and Enter moves it there.",
    "カードはドラッグか移動ボタンで動かせます。移動ボタンでは ← → でフェーズを選び、Enter で移動します。",
  ],
  aiming: ["Enter moves it to {{phase}}. Escape cancels.", "Enter で「{{phase}}」へ移動、Esc で取り消します。"],
  moved: ["{{title}} moved to {{phase}}.", "{{title}}を「{{phase}}」へ移動しました。"],

  "matches.job": ["Matching Resumes", "マッチするレジュメ"],
  "matches.resume": ["Matching Jobs", "マッチする求人"],
  compared: ["Compared by: {{criteria}}", "比較した項目: {{criteria}}"],
  nothingToCompare: [
    "Matching needs a category, an area, a salary or skills, filled in here and visible to you on both sides.",
    "マッチングには、職種・勤務地・年収・スキルのいずれかが入力され、求人とレジュメの両方で閲覧できる必要があります。",
  ],
  noMatches: ["Nothing fits at present.", "現在、条件に合うものはありません。"],
  "criterion.category": ["Category", "職種"],
  "criterion.area": ["Area", "勤務地"],
  "criterion.salary": ["Salary", "年収"],
  "criterion.skills": ["Skills", "スキル"],
  reason: ["{{criterion}}: {{value}}", "{{criterion}}: {{value}}"],
  salaryFits: ["wants {{wanted}}, pays {{offered}}", "希望 {{wanted}} ／ 求人 {{offered}}"],
  start: ["Start a Process", "選考を開始"],
  startWith: ["Start a Process: {{title}}", "選考を開始: {{title}}"],
  started: ["The Process has started.", "選考を開始しました。"],
  openProcess: ["Open the Process", "選考を開く"],

  hasSales: ["Its Sales record:", "この選考の売上:"],
  noSales: [
    "Accepted, but no Sales record has been made yet.",
    "内定承諾になりましたが、売上はまだ作成されていません。",
  ],
  lacksAmount: ["Its amount is still empty.", "売上金額が未入力です。"],
  leftToColleague: [
    "A colleague who has it can choose “Create Sales” on this Process.",
    "権限のあるユーザーが、この選考の「売上を作成」から作成できます。",
  ],
  needsDetail: [
    "Accepted. Your move made no Sales record, because that takes Detail on this Process.",
    "内定承諾にしました。売上の作成にはこの選考の詳細の権限が必要なため、今回は作成されていません。",
  ],
  needsInput: ["The Sales record needs entries that only you can give.", "売上の作成には、追加の入力が必要です。"],
  createSales: ["Create Sales", "売上を作成"],
  enterAmount: ["Enter the amount by hand", "売上金額を手入力"],
  enterSalary: ["Enter the offered salary", "提示年収を入力"],
  fillInFee: ["Fill in the fee", "この手数料を売上金額にする"],
  "fee.fixed": ["The Contract’s fixed fee is {{amount}}.", "契約の固定手数料は{{amount}}です。"],
  "fee.rate": [
    "The fee is {{amount}}: {{rate}}% of the offered salary, {{salary}}.",
    "手数料は{{amount}}です（提示年収{{salary}}の{{rate}}%）。",
  ],
  "fee.no-contract": [
    "No fee can be worked out: the Client had no Contract in force on the day of acceptance.",
    "内定承諾の日に有効な契約がないため、手数料を計算できません。",
  ],
  "fee.no-terms": [
    "No fee can be worked out: the Contract has neither a fee rate nor a fixed fee.",
    "契約に手数料率も固定手数料もないため、手数料を計算できません。",
  ],
  "fee.no-salary": [
    "No fee can be worked out until this Process has an offered salary.",
    "この選考に提示年収を入力すると、手数料を計算できます。",
  ],
});

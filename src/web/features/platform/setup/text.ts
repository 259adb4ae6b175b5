import { defineText } from "../../../text/define.ts";

export const t = defineText({
  title: ["Set up your company", "会社の初期設定"],
  intro: ["You will be its first System Administrator.", "あなたが最初のシステム管理者になります。"],
  company: ["Company name", "会社名"],
  yourName: ["Your name", "氏名"],
  sample: ["Load a sample company to look around", "お試し用のサンプルデータを入れる"],
  sampleHint: [
    "Adds a made-up agency in Japan, with users, groups and records. Leave it off for real work: users cannot be deleted later.",
    "架空のユーザー・グループ・レコードを追加します。ユーザーは後から削除できないため、本番で使う場合はオフにしてください。",
  ],
  create: ["Create the company", "この内容で始める"],
  signIns: ["Sample sign-ins", "サンプルのサインイン情報"],
  signInsHint: [
    "Sign in as each to see the groups at work. Copy the passwords now: they are shown only this once.",
    "各ユーザーでサインインすると、グループの効果を確認できます。パスワードは今回しか表示されないため、控えておいてください。",
  ],
  open: ["Open Sekisho", "Sekishoを開く"],
  "role.administrator": ["Administrator", "管理者"],
  "role.manager": ["Manager", "マネージャー"],
  "role.consultant": ["Consultant", "コンサルタント"],
  "role.accounting": ["Accounting", "経理"],
  "role.temporary": ["Temporary staff", "派遣スタッフ"],
});

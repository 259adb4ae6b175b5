import { defineText } from "../text/define.ts";

export const t = defineText({
  skip: ["Skip to the content", "本文へ移動"],
  navigation: ["Main menu", "メインメニュー"],
  settings: ["Settings", "設定"],
  backToWork: ["Back to the workspace", "ワークスペースへ戻る"],
  "section.account": ["System Account", "システムアカウント"],
  "section.settings": ["Settings", "設定"],
  "section.access": ["Access review", "アクセスの確認"],
  "section.customize": ["Customize", "カスタマイズ"],
  accountMenu: ["Account menu", "アカウントメニュー"],
  myAccount: ["My account", "マイアカウント"],
  lightScheme: ["Light theme", "ライトテーマ"],
  darkScheme: ["Dark theme", "ダークテーマ"],
  signOut: ["Sign out", "サインアウト"],
});

import type { Messages } from "../../../text/define.ts";

export default {
  "invalid-token": [
    "The token is unknown, expired or revoked, or its app is switched off.",
    "トークンが無効か期限切れ、またはアプリが停止されています。",
  ],
  "people-only": ["An app cannot do this.", "アプリからは実行できません。"],
  "apps-only": ["This takes an app’s token.", "この操作にはアプリのトークンが必要です。"],
  "decisions-not-granted": [
    "An administrator has not let this app ask about that.",
    "このアプリには、その権限判定の問い合わせが許可されていません。",
  ],
  "reserved-key": [
    "That key is a word that Sekisho keeps for itself.",
    "そのキーはシステムで予約されているため使えません。",
  ],
  "app-menu-limit": [
    "An app may have {{menus}} menus of {{actions}} actions, retired ones included.",
    "1つのアプリのメニューは{{menus}}個、操作はメニューごとに{{actions}}個までです（廃止済みを含みます）。",
  ],
  "fault.not-in-the-future": ["must be in the future", "未来の日時を指定してください"],
} satisfies Messages;

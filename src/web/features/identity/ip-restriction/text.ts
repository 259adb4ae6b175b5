import { defineText } from "../../../text/define.ts";

export const t = defineText({
  description: [
    "Limit where people and apps can connect from. A change holds at once, also for those who are signed in.",
    "ユーザーやアプリが接続できる場所を制限します。変更は、サインイン中のユーザーにもすぐに適用されます。",
  ],
  enabled: ["Allow only the addresses below", "下記のアドレスからのみアクセスを許可する"],
  yourAddress: ["The server sees you at", "サーバーから見た現在のアドレス"],
  addMine: ["Add my address", "このアドレスを追加"],
  untrustedProxy: [
    "You are connecting through a proxy that the server has not been told to trust, so everyone seems to come from this one address. Ask whoever runs the server to name the proxy with --trust-proxy.",
    "サーバーが信頼していないプロキシを経由しているため、全員が同じアドレスに見えています。サーバーの管理担当者に、--trust-proxyでプロキシを指定するよう依頼してください。",
  ],
  addresses: ["Allowed addresses", "許可するアドレス"],
  addressesHint: [
    "An IPv4 or IPv6 address, a block such as 192.0.2.0/24, or a span such as 192.0.2.10-192.0.2.20.",
    "IPv4・IPv6のアドレス、またはその範囲（例: 192.0.2.0/24、192.0.2.10-192.0.2.20）を指定します。",
  ],
  empty: ["No addresses yet.", "アドレスはまだありません。"],
  range: ["Address or range", "アドレスまたは範囲"],
  label: ["Label, such as Tokyo office", "ラベル（例: 東京オフィス）"],
  rangeOf: ["Address {{number}}", "アドレス{{number}}"],
  labelOf: ["Label {{number}}", "ラベル{{number}}"],
  removeEntry: ["Remove address {{number}}", "アドレス{{number}}を削除"],
  addEntry: ["Add an address", "アドレスを追加"],
  namedUsers: ["Allowed from anywhere", "どこからでも利用できるユーザー"],
  namedUsersHint: [
    "These users can also sign in from elsewhere, once they have set up two-step sign-in from an allowed address.",
    "許可されたアドレスから2段階認証を設定しておくと、ほかの場所からもサインインできます。",
  ],
  users: ["Users", "ユーザー"],
  notYet: [
    "Not let in from elsewhere until they set up two-step sign-in: {{names}}",
    "2段階認証が未設定のため、まだほかの場所からは利用できません: {{names}}",
  ],
});

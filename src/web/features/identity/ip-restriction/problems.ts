import type { Messages } from "../../../text/define.ts";

export default {
  "ip-blocked": [
    "Your company does not allow access from your address, {{address}}. Connect to the office network or VPN.",
    "現在のアドレス（{{address}}）からのアクセスは許可されていません。社内ネットワークまたはVPNに接続してください。",
  ],
  "would-shut-you-out": [
    "Nothing was saved, because this would shut you out. Add your own address, {{address}}, to the list.",
    "あなた自身がアクセスできなくなるため、保存しませんでした。現在のアドレス（{{address}}）を一覧に追加してください。",
  ],
  "fault.not-an-ip-range": [
    "must be an IP address or a range such as 192.0.2.0/24",
    "IPアドレスまたは範囲（例: 192.0.2.0/24）を入力してください",
  ],
} satisfies Messages;

import type { Messages } from "./define.ts";

/** What the server's codes mean. A feature words its own codes in its `problems.ts`, and its faults as `fault.code`. */
export default {
  offline: [
    "The server cannot be reached. Check your connection.",
    "サーバーに接続できません。通信状況をご確認ください。",
  ],
  internal: [
    "Something went wrong on the server. Try again.",
    "サーバーでエラーが発生しました。もう一度お試しください。",
  ],
  "bad-input": ["Some entries need correcting.", "入力内容を確認してください。"],
  "bad-request": ["The request could not be understood.", "リクエストを解釈できませんでした。"],
  "malformed-json": ["The request is not valid JSON.", "リクエストが正しいJSONではありません。"],
  "not-json": ["The request must be sent as JSON.", "リクエストはJSONで送信してください。"],
  "too-large": ["This is over the limit of {{megabytes}} MB.", "上限の{{megabytes}} MBを超えています。"],
  "empty-file": ["The file is empty.", "ファイルが空です。"],
  "not-found": [
    "It does not exist, has been deleted, or is not yours to see.",
    "存在しないか、削除されたか、閲覧できる範囲にありません。",
  ],
  taken: ["That is already in use.", "すでに使われています。"],
  "stale-version": ["Someone else has saved a newer version.", "ほかのユーザーが先に更新しています。"],
  collision: [
    "Another change collided with this one. Try again.",
    "ほかの変更と重なりました。もう一度お試しください。",
  ],
  "not-unique": ["A record with this combination already exists.", "同じ組み合わせのレコードがすでにあります。"],
  "still-required": [
    "Other records need this one. Delete or move them first.",
    "ほかのレコードから参照されています。先にそれらを削除するか、関連先を変更してください。",
  ],
  "too-fast": [
    "Too many attempts. Try again in {{retryAfter}} seconds.",
    "試行回数が多すぎます。{{retryAfter}}秒後にお試しください。",
  ],
  "too-slow": [
    "This took too long. Narrow it down and try again.",
    "時間がかかりすぎました。条件を絞ってお試しください。",
  ],
  "database-away": [
    "The database cannot be reached. Try again shortly.",
    "データベースに接続できません。少し待ってからお試しください。",
  ],
  "disk-full": [
    "The server’s disk is full, so nothing was saved.",
    "サーバーのディスクに空きがないため、保存できませんでした。",
  ],
  "wrong-secret-key": [
    "A stored secret cannot be read with this server’s key. Tell your administrator.",
    "保存された秘密情報をこのサーバーの鍵で復号できません。管理者にご連絡ください。",
  ],
  "cross-site": ["Requests from other sites are refused.", "ほかのサイトからのリクエストは受け付けません。"],
  "not-signed-in": ["Sign in to continue.", "続けるにはサインインしてください。"],
  "wrong-credentials": ["The email address or the password is wrong.", "メールアドレスまたはパスワードが違います。"],
  "link-expired": [
    "This link has been used or has expired. Ask for a new one.",
    "このリンクは使用済みか期限切れです。新しいリンクを発行してもらってください。",
  ],
  "read-only-view": [
    "Nothing can be changed while viewing as another user.",
    "ほかのユーザーとして表示している間は変更できません。",
  ],
  "user-inactive": [
    "The user who asked for this no longer has access.",
    "依頼したユーザーのアクセス権がなくなりました。",
  ],
  "task-gave-up": ["The task was interrupted too many times.", "処理が何度も中断されたため、終了しました。"],
  "last-administrator": [
    "The company must keep an active administrator who has no end date and has chosen a password.",
    "終了日がなく、パスワードを設定済みの有効なシステム管理者が1人以上必要です。",
  ],
  "users-group-stays": [
    "The group that every new user joins cannot be deleted.",
    "新しいユーザーが自動で入るグループは削除できません。",
  ],
  "department-cycle": ["A department cannot be moved below itself.", "部署をその配下へ移動することはできません。"],
  "department-in-use": [
    "This department still has users, sub-departments or records, or is in a security group.",
    "この部署にはユーザー・下位部署・レコードがあるか、セキュリティグループで使われています。",
  ],
  denied: ["This takes the permission “{{permission}}”.", "この操作には「{{permission}}」の権限が必要です。"],
  "reason.denied": ["One of your security groups denies it.", "所属するセキュリティグループで拒否されています。"],
  "reason.not-allowed": [
    "None of your security groups allows it.",
    "所属するどのセキュリティグループでも許可されていません。",
  ],
  "reason.no-group": ["You are in no security group.", "どのセキュリティグループにも所属していません。"],
  "reason.admin-only": ["Only System Administrators have it.", "システム管理者だけが使えます。"],
  "reason.inactive-user": ["Your account is not active.", "アカウントが無効になっています。"],
  "reason.unknown-permission": ["This menu has no such action.", "このメニューにその操作はありません。"],
  "reason.out-of-scope": [
    "You have it, but not for records of this owner or department.",
    "権限はありますが、この所有者・部署のレコードは対象外です。",
  ],
  widens: [
    "This change would bring the record within your own “{{permission}}”. Nobody can widen their own access, so ask someone who already has it for this record.",
    "この変更を行うと、このレコードがご自身の「{{permission}}」の範囲に入ります。自分で権限の範囲を広げることはできないため、このレコードの権限を持つ方に依頼してください。",
  ],
  "reason.beyond-viewer": [
    "This user has it, but you do not, so it is not shown to you.",
    "このユーザーには権限がありますが、あなたにはないため表示されません。",
  ],
} satisfies Messages;

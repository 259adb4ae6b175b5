import type { Catalog } from "./catalog.ts";
import { type Label, label } from "./language.ts";
import { permissionLabel, rowsOf } from "./permissions.ts";

/** What the audit log calls each action that is not a permission. */
const EVENTS: Record<string, readonly [en: string, ja: string]> = {
  "access-matrix.download": ["Download the access matrix", "権限一覧表のダウンロード"],
  "access-request.add": ["Ask for access", "アクセス権の申請"],
  "access-request.decline": ["Decline a request for access", "アクセス申請の却下"],
  "access-request.grant": ["Grant a request for access", "アクセス申請の承認"],
  "access-request.withdraw": ["Withdraw a request for access", "アクセス申請の取り下げ"],
  "action.add": ["Add an action", "アクションの追加"],
  "action.edit": ["Change an action", "アクションの変更"],
  "app.add": ["Add an app", "アプリの追加"],
  "app.ask": ["Ask for a decision as an app", "アプリによる権限の照会"],
  "app.declare-menu": ["Declare an app’s menu", "アプリのメニューの登録"],
  "app.edit": ["Change an app", "アプリの変更"],
  "app.issue-token": ["Issue an app’s token", "アプリのトークンの発行"],
  "app.request": ["Make a request as an app", "アプリからのリクエスト"],
  "app.retire-menu": ["Retire an app’s menu", "アプリのメニューの廃止"],
  "app.revoke-token": ["Revoke an app’s token", "アプリのトークンの失効"],
  "audit-log.download": ["Download the audit log", "監査ログのダウンロード"],
  "backup.create": ["Take a backup", "バックアップの作成"],
  "backup.restore": ["Restore a backup", "バックアップからの復元"],
  "company-profile.edit": ["Change the company profile", "会社情報の変更"],
  "department.add": ["Add a department", "部署の追加"],
  "department.delete": ["Delete a department", "部署の削除"],
  "department.edit": ["Change a department", "部署の変更"],
  "export.end": ["End an export early, or with another row count", "エクスポートの中断または行数の変動"],
  "field.add": ["Add a field", "項目の追加"],
  "field.edit": ["Change a field", "項目の変更"],
  "file.import": ["Import a file", "ファイルのインポート"],
  "file.preview": ["Preview a file", "ファイルのプレビュー"],
  "file.update": ["Update records from a file", "ファイルによる一括更新"],
  "group.add": ["Add a security group", "セキュリティグループの追加"],
  "group.delete": ["Delete a security group", "セキュリティグループの削除"],
  "group.edit": ["Change a security group", "セキュリティグループの変更"],
  "import-mapping.delete": ["Delete a column mapping", "列の割り当ての削除"],
  "import-mapping.save": ["Save a column mapping", "列の割り当ての保存"],
  "ip-restriction.block": ["Connect from a blocked address", "許可されていないIPアドレスからの接続"],
  "ip-restriction.edit": ["Change the IP address restriction", "IPアドレス制限の変更"],
  "mail.addresses": ["See the addresses for an email", "メールの宛先候補の表示"],
  "mail.preview": ["Preview an email", "メールのプレビュー"],
  "menu.add": ["Add a menu", "メニューの追加"],
  "menu.edit": ["Change a menu", "メニューの変更"],
  "option-list.add": ["Add an option list", "選択肢リストの追加"],
  "option-list.edit": ["Change an option list", "選択肢リストの変更"],
  "option.add": ["Add an option", "選択肢の追加"],
  "option.edit": ["Change an option", "選択肢の変更"],
  "phase.add": ["Add a phase", "フェーズの追加"],
  "phase.edit": ["Change a phase", "フェーズの変更"],
  "policy.download": ["Download the policy", "ポリシーのダウンロード"],
  "policy.roll-back": ["Roll the groups back", "セキュリティグループのロールバック"],
  "record-request.add": ["Ask for a record", "レコードの共有依頼"],
  "record-request.decline": ["Decline a request for a record", "共有依頼の却下"],
  "record-request.grant": ["Grant a request for a record", "共有依頼の承認"],
  "record-request.withdraw": ["Withdraw a request for a record", "共有依頼の取り下げ"],
  "record.duplicate": ["Be warned of a hidden duplicate", "閲覧できない重複レコードの警告"],
  "record.erase": ["Erase records from the bin", "ごみ箱のレコードの完全削除"],
  "record.hand-over": ["Hand over a confidential record", "機密レコードの引き継ぎ"],
  "record.restore": ["Restore a record from the bin", "ごみ箱からのレコードの復元"],
  "record.summary": ["See a record’s list fields outside a list", "一覧以外での一覧項目の閲覧"],
  "saved-search.delete": ["Delete a saved search", "保存した検索の削除"],
  "saved-search.save": ["Save a search", "検索の保存"],
  "secret-key.rotate": ["Change the secret key", "シークレットキーの変更"],
  "session.end": ["End another sign-in", "ほかの端末のサインアウト"],
  "session.sign-in": ["Sign in", "サインイン"],
  "session.sign-out": ["Sign out", "サインアウト"],
  "share.end": ["End a share", "共有の終了"],
  "sign-in-policy.edit": ["Change the sign-in rules", "サインインのルールの変更"],
  "smtp.edit": ["Change the mail server", "メールサーバーの変更"],
  "smtp.remove": ["Remove the mail server", "メールサーバーの削除"],
  "smtp.test": ["Test the mail server", "メールサーバーのテスト"],
  "task.cancel": ["Cancel a task", "タスクの中止"],
  "task.undo": ["Undo a task", "タスクの取り消し"],
  "template.add": ["Add a template", "テンプレートの追加"],
  "template.delete": ["Delete a template", "テンプレートの削除"],
  "template.edit": ["Change a template", "テンプレートの変更"],
  "two-step.recovery-codes": ["Renew recovery codes", "リカバリーコードの再発行"],
  "two-step.reset": ["Reset a user’s two-step sign-in", "2段階認証のリセット"],
  "two-step.turn-off": ["Turn two-step sign-in off", "2段階認証の無効化"],
  "two-step.turn-on": ["Turn two-step sign-in on", "2段階認証の有効化"],
  "user.add": ["Add a user", "ユーザーの追加"],
  "user.edit": ["Change a user", "ユーザーの変更"],
  "user.forgot-password": ["Ask for a password reset link", "パスワード再設定リンクの請求"],
  "user.password": ["Change a password", "パスワードの変更"],
  "user.password-link": ["Make an invitation or reset link", "招待・再設定リンクの発行"],
  "user.recover": ["Recover an administrator", "システム管理者の復旧"],
  "user.sign-out": ["Sign a user out everywhere", "ユーザーの強制サインアウト"],
  "user.unlock": ["Unlock a user", "ユーザーのロック解除"],
  "view-as.change": ["Change something while viewing as a user", "ユーザーとして表示中の変更"],
  "view-as.start": ["Start viewing as a user", "ユーザーとしての表示を開始"],
  "view-as.stop": ["Stop viewing as a user", "ユーザーとしての表示を終了"],
};

/**
 * The label of an audited action. The log can hold actions of earlier versions, so an unknown one is shown by its key.
 */
export function actionLabel(catalog: Catalog, action: string): Label {
  const event = Object.hasOwn(EVENTS, action) ? EVENTS[action] : undefined;
  if (event) return label(...event);
  const asPermission = permissionLabel(catalog, action);
  const menu = catalog.menus.find(({ key }) => action.startsWith(`${key}.`));
  if (asPermission.en !== action || !menu) return asPermission;
  // A sublist has no rows of its own, but what is done to its records is logged under its name.
  const rows = menu.kind === "records" ? rowsOf({ ...menu, sublistOf: undefined }) : [];
  const rest = action.slice(menu.key.length + 1);
  const { en, ja } = rows.find((row) => row.key === action)?.label ?? label(rest, rest);
  return label(`${menu.label.en} › ${en}`, `${menu.label.ja} › ${ja}`);
}

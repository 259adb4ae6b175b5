import { type Label, label } from "../../../../model/language.ts";

export type Occasion = "invitation" | "reset" | "forgotten";

export const SUBJECTS: Record<Occasion, Label> = {
  invitation: label("Your invitation to Sekisho", "Sekishoへのご招待"),
  reset: label("Choose a new password for Sekisho", "Sekishoのパスワード再設定"),
  forgotten: label("Choose a new password for Sekisho", "Sekishoのパスワード再設定"),
};

export const OPENINGS: Record<Occasion, Label> = {
  invitation: label(
    "An account has been made for you in Sekisho. Open this link to choose your password:",
    "Sekishoのアカウントが作成されました。次のリンクからパスワードを設定してください。",
  ),
  reset: label(
    "Your administrator has sent you this link to choose a new password:",
    "管理者からパスワード再設定用のリンクが届きました。次のリンクから新しいパスワードを設定してください。",
  ),
  forgotten: label(
    "Someone asked to reset your password. If it was not you, ignore this mail. If it was, open this link:",
    "パスワード再設定のご依頼を受け付けました。次のリンクから新しいパスワードを設定してください。お心当たりがない場合は、このメールを破棄してください。",
  ),
};

export const WAIT = label(
  "Please keep it until your first day, {{start}}: it will not work before then.\n",
  "利用開始日（{{start}}）より前は使えませんので、当日以降にお開きください。\n",
);

export const BODY = label(
  "Hello {{name}},\n\n{{opening}}\n\n{{url}}\n\n{{wait}}The link works once, until {{until}} ({{timeZone}}).\n\n{{company}}\n",
  "{{name}} 様\n\n{{opening}}\n\n{{url}}\n\n{{wait}}このリンクは{{until}}（{{timeZone}}）まで、1回限り有効です。\n\n{{company}}\n",
);

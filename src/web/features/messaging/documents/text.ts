import { defineText } from "../../../text/define.ts";

export const t = defineText({
  document: ["Document", "書類作成"],
  preview: ["Preview", "プレビュー"],
  noTemplates: ["No templates for this menu yet", "このメニューのテンプレートはまだありません"],
  noTemplatesHint: [
    "Write one as text for a PDF, or upload a Word file with field tags in it.",
    "テキストでPDF用のテンプレートを作るか、差し込みタグを入れたWordファイルをアップロードしてください。",
  ],
  wordsOnly: [
    "This shows the words alone. The Word file keeps the template’s layout.",
    "ここでは文面のみ表示しています。Wordファイルではテンプレートのレイアウトが保たれます。",
  ],
  attach: ["Attach to the record", "レコードに添付"],
  attached: ["Attached {{name}}", "{{name}} を添付しました"],
  sensitiveTitle: ["Attach this document?", "この書類を添付しますか？"],
  sensitiveBody: [
    "Everyone who can open this record will be able to read it, even if they cannot otherwise see: {{fields}}.",
    "このレコードの詳細を開ける全員が読めるようになります。通常は閲覧できないユーザーにも、次の項目が見えます: {{fields}}",
  ],
  "warning.hidden": [
    "Left empty, because you cannot see them: {{fields}}",
    "閲覧権限がないため空欄になっています: {{fields}}",
  ],
  "warning.unknown": [
    "Left empty, because they are no longer in use: {{fields}}",
    "現在使われていない項目のため空欄になっています: {{fields}}",
  ],
  "warning.deleted": [
    "Left empty, because the linked record has been deleted: {{fields}}",
    "関連レコードが削除済みのため空欄になっています: {{fields}}",
  ],
  unprintable: [
    "The PDF’s font lacks these characters, so it shows stand-ins: {{characters}}. A Word template keeps them.",
    "次の文字はPDFのフォントにないため、代わりの文字で表示されます: {{characters}}（Wordテンプレートではそのまま出力されます）",
  ],
  unprintableIn: ["Among those affected: {{records}}", "該当するレコードの例: {{records}}"],
  logo: ["Company logo", "自社のロゴ"],
  mail: ["Send by email", "メールで送る"],
});

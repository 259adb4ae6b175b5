import type { Messages } from "../../../text/define.ts";

export default {
  "fault.unknown-tag": ["this menu has no field for the tag {{tag}}", "差し込みタグ {{tag}} に当たる項目がありません"],
  "fault.broken-tag": [
    "the tag {{tag}} needs two braces on each side",
    "差し込みタグ {{tag}} の前後には波かっこが2つずつ必要です",
  ],
  "filled-too-long": [
    "The inserted fields come to more than {{limit}} characters.",
    "差し込まれる内容が上限の{{limit}}文字を超えています。",
  ],
  "not-docx": [
    "This is not a Word file that can be read. Save it from Word as .docx, without a password.",
    "Wordファイルとして読み込めません。パスワードを付けずに .docx 形式で保存し直してください。",
  ],
  "docx-too-large": [
    "Unpacked, a template may have {{megabytes}} MB in {{parts}} parts, and {{text}} MB of it may be text.",
    "テンプレートは展開後{{megabytes}} MB・{{parts}}ファイルまで（うち本文は{{text}} MBまで）です。",
  ],
  "too-many-tags": ["A template may have {{limit}} tags at most.", "差し込みタグは{{limit}}個までです。"],
  "docx-active": [
    "The file has macros, embedded objects or links to other files ({{part}}). Remove them and try again.",
    "マクロ、埋め込みオブジェクト、または外部ファイルへのリンクが含まれています（{{part}}）。削除してからお試しください。",
  ],
  "too-many-templates": [
    "You can keep {{limit}} templates of your own. Delete one first.",
    "自分用のテンプレートは{{limit}}件までです。不要なものを削除してください。",
  ],
} satisfies Messages;

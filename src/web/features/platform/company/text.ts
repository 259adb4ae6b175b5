import { defineText } from "../../../text/define.ts";

export const t = defineText({
  details: ["Company details", "基本情報"],
  name: ["Company name", "会社名"],
  address: ["Address", "住所"],
  language: ["Default language", "既定の言語"],
  languageHint: ["For users who have not chosen their own.", "言語を選んでいないユーザーに使われます。"],
  timeZone: ["Time zone", "タイムゾーン"],
  timeZoneHint: ["Times are shown, and days begin, by this clock.", "日時の表示と日付の区切りに使われます。"],
  currency: ["Currency", "通貨"],
  currencyHint: [
    "For all amounts. Changing it converts none of them.",
    "すべての金額の単位です。変更しても換算はされません。",
  ],
  phoneRegion: ["Phone region", "電話番号の国・地域"],
  phoneRegionHint: ["For numbers without a country code.", "国番号のない電話番号に使われます。"],
  logo: ["Logo", "ロゴ"],
  logoHint: [
    "Shown in documents. A PNG or JPEG of up to 1 MB and 2,000 pixels a side.",
    "書類に使われます。1 MB・縦横2,000ピクセルまでのPNGまたはJPEGを登録できます。",
  ],
  chooseLogo: ["Choose a picture", "画像を選択"],
  removeLogo: ["Remove the logo", "ロゴを削除"],
});

import type { Messages } from "../../../text/define.ts";

export default {
  "not-a-picture": [
    "The logo must be an undamaged PNG or JPEG picture.",
    "ロゴには、破損していないPNGまたはJPEGの画像を選んでください。",
  ],
  "logo-too-wide": [
    "The logo must be at most {{limit}} pixels wide and high.",
    "ロゴは縦横とも{{limit}}ピクセル以内にしてください。",
  ],
  "fault.not-on-the-list": ["must be chosen from the list", "一覧から選んでください"],
} satisfies Messages;

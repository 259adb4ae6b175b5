import { defineText } from "../../../text/define.ts";

export const t = defineText({
  "google-search": ["Google Search", "Google検索"],
  "yahoo-search": ["Yahoo Search", "Yahoo!検索"],
});

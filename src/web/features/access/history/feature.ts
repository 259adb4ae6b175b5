import { lazy } from "react";
import { label } from "../../../../model/language.ts";
import type { WebFeature } from "../../../shell/feature.ts";

const path = "/settings/history";

export default {
  pages: [{ path, permission: "settings.security-group", component: lazy(() => import("./history-page.tsx")) }],
  settings: [{ section: "access", order: 50, path, label: label("History", "変更履歴") }],
} satisfies WebFeature;

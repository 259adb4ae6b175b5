import { lazy } from "react";
import { label } from "../../../../model/language.ts";
import type { WebFeature } from "../../../shell/feature.ts";

const path = "/settings/findings";

export default {
  pages: [{ path, permission: "settings.security-group", component: lazy(() => import("./findings-page.tsx")) }],
  settings: [{ section: "access", order: 30, path, label: label("Findings", "見直しの提案") }],
} satisfies WebFeature;

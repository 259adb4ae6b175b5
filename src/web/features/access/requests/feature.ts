import { lazy } from "react";
import { label } from "../../../../model/language.ts";
import type { WebFeature } from "../../../shell/feature.ts";

const path = "/settings/requests";

export default {
  pages: [{ path, permission: "settings.security-group", component: lazy(() => import("./requests-page.tsx")) }],
  settings: [{ section: "access", order: 40, path, label: label("Requests", "アクセス申請") }],
  slots: {
    denial: [{ order: 20, component: lazy(() => import("./ask-for-access.tsx")) }],
    topBar: [{ order: 80, component: lazy(() => import("./pending-button.tsx")) }],
    accountPanel: [{ order: 90, component: lazy(() => import("./own-requests.tsx")) }],
  },
} satisfies WebFeature;

import { lazy } from "react";
import { label } from "../../../../model/language.ts";
import type { WebFeature } from "../../../shell/feature.ts";
import { menuItem } from "../../../shell/menu-item.tsx";

export default {
  pages: [{ path: "/requests", component: lazy(() => import("./requests-page.tsx")) }],
  tasks: { "record-request-mail": { label: label("Mail about a request for a record", "共有依頼の通知メール") } },
  slots: {
    denial: [{ order: 10, component: lazy(() => import("./ask-on-refusal.tsx")) }],
    recordButton: [{ order: 20, component: lazy(() => import("./ask-button.tsx")) }],
    recordMenuItem: [{ order: 75, component: menuItem(() => import("./ask-item.tsx")) }],
    topBar: [{ order: 75, component: lazy(() => import("./news-button.tsx")) }],
  },
} satisfies WebFeature;

import { lazy } from "react";
import type { WebFeature } from "../../../shell/feature.ts";

export default {
  pages: [{ path: "/records/$menu/board", component: lazy(() => import("./board-page.tsx")) }],
  slots: {
    listButton: [{ order: 10, component: lazy(() => import("./board-button.tsx")) }],
    recordNotice: [{ order: 20, component: lazy(() => import("./sales-notice.tsx")) }],
    recordPanel: [{ order: 10, component: lazy(() => import("./matches-panel.tsx")) }],
  },
} satisfies WebFeature;

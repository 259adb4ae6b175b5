import { lazy } from "react";
import type { WebFeature } from "../../../shell/feature.ts";

export default {
  pages: [{ path: "/tasks", component: lazy(() => import("./tasks-page.tsx")) }],
  slots: { topBar: [{ order: 90, component: lazy(() => import("./tasks-button.tsx")) }] },
} satisfies WebFeature;

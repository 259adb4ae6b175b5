import { lazy } from "react";
import type { WebFeature } from "../../shell/feature.ts";

export default {
  slots: {
    companyPanel: [{ order: 20, component: lazy(() => import("./policy-panel.tsx")) }],
    userMenuItem: [{ order: 20, component: lazy(() => import("./user-sign-in.tsx")) }],
  },
} satisfies WebFeature;

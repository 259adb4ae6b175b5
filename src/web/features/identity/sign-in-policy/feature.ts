import { lazy } from "react";
import type { WebFeature } from "../../../shell/feature.ts";
import { menuItem } from "../../../shell/menu-item.tsx";

export default {
  slots: {
    companyPanel: [{ order: 20, component: lazy(() => import("./policy-panel.tsx")) }],
    userMenuItem: [{ order: 40, component: menuItem(() => import("./user-sign-in.tsx")) }],
  },
} satisfies WebFeature;

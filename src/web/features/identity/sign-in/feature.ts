import { lazy } from "react";
import type { WebFeature } from "../../../shell/feature.ts";
import { menuItem } from "../../../shell/menu-item.tsx";

export default {
  pages: [
    { path: "/set-password", isPublic: true, component: lazy(() => import("./set-password-page.tsx")) },
    { path: "/account", component: lazy(() => import("./account/account-page.tsx")) },
  ],
  slots: {
    signInForm: [{ order: 10, component: lazy(() => import("./sign-in-form.tsx")) }],
    requiredTwoStep: [{ order: 10, component: lazy(() => import("./account/required-two-step.tsx")) }],
    companyPanel: [{ order: 20, component: lazy(() => import("./administration/policy-panel.tsx")) }],
    userMenuItem: [{ order: 40, component: menuItem(() => import("./administration/user-sign-in.tsx")) }],
  },
} satisfies WebFeature;

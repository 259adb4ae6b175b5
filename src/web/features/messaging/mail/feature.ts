import { lazy } from "react";
import { label } from "../../../../model/language.ts";
import type { WebFeature } from "../../../shell/feature.ts";
import { menuItem } from "../../../shell/menu-item.tsx";

const view = { result: lazy(() => import("./results.tsx")), partial: true, live: true };

export default {
  tasks: {
    email: { label: label("Email", "メール"), ...view },
    "bulk-email": { label: label("Bulk email", "一括メール"), ...view },
  },
  slots: {
    recordMenuItem: [{ order: 20, component: menuItem(() => import("./email-item.tsx")) }],
    bulkMenuItem: [{ order: 50, component: menuItem(() => import("./bulk-email-item.tsx")) }],
    recordNotice: [{ order: 90, component: lazy(() => import("./log-panel.tsx")) }],
  },
} satisfies WebFeature;

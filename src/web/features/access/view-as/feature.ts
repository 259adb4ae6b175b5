import { lazy } from "react";
import type { WebFeature } from "../../../shell/feature.ts";
import { menuItem } from "../../../shell/menu-item.tsx";

export default {
  slots: {
    banner: [{ order: 0, component: lazy(() => import("./banner.tsx")) }],
    userMenuItem: [{ order: 20, component: menuItem(() => import("./start.tsx")) }],
  },
} satisfies WebFeature;

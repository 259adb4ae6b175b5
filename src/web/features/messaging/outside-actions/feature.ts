import type { WebFeature } from "../../../shell/feature.ts";
import { menuItem } from "../../../shell/menu-item.tsx";

export default {
  slots: { recordMenuItem: [{ order: 30, component: menuItem(() => import("./outside-items.tsx")) }] },
} satisfies WebFeature;

import type { WebFeature } from "../../../shell/feature.ts";
import { menuItem } from "../../../shell/menu-item.tsx";

export default {
  slots: { recordMenuItem: [{ order: 10, component: menuItem(() => import("./document-item.tsx")) }] },
} satisfies WebFeature;

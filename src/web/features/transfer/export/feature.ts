import type { WebFeature } from "../../../shell/feature.ts";
import { menuItem } from "../../../shell/menu-item.tsx";

export default {
  slots: { bulkMenuItem: [{ order: 10, component: menuItem(() => import("./export-dialog.tsx")) }] },
} satisfies WebFeature;

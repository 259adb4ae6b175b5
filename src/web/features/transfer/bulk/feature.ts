import { lazy } from "react";
import { label } from "../../../../model/language.ts";
import type { WebFeature } from "../../../shell/feature.ts";
import { menuItem } from "../../../shell/menu-item.tsx";

const result = lazy(() => import("./bulk-result.tsx"));

export default {
  tasks: {
    "bulk-update": { label: label("Bulk update", "一括更新"), result, partial: true },
    "bulk-delete": { label: label("Bulk delete", "一括削除"), result, partial: true },
  },
  slots: {
    bulkMenuItem: [
      { order: 35, component: menuItem(() => import("./update-dialog.tsx")) },
      { order: 80, component: menuItem(() => import("./delete-dialog.tsx")) },
    ],
  },
} satisfies WebFeature;

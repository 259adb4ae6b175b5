import { lazy } from "react";
import { label } from "../../../model/language.ts";
import type { WebFeature } from "../../shell/feature.ts";

const result = lazy(() => import("./bulk-result.tsx"));

export default {
  tasks: {
    "bulk-update": { label: label("Bulk update", "一括更新"), result, partial: true },
    "bulk-delete": { label: label("Bulk delete", "一括削除"), result, partial: true },
  },
  slots: {
    bulkMenuItem: [
      { order: 35, component: lazy(() => import("./update-dialog.tsx")) },
      { order: 80, component: lazy(() => import("./delete-dialog.tsx")) },
    ],
  },
} satisfies WebFeature;

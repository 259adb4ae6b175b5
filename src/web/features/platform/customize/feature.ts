import { lazy } from "react";
import { label } from "../../../../model/language.ts";
import type { WebFeature } from "../../../shell/feature.ts";

const permission = "settings.customize";

export default {
  pages: [
    { path: "/settings/customize", permission, component: lazy(() => import("./menus-page.tsx")) },
    { path: "/settings/customize/$menu", permission, component: lazy(() => import("./menu-page.tsx")) },
    { path: "/settings/option-lists", permission, component: lazy(() => import("./option-lists-page.tsx")) },
  ],
  settings: [
    { section: "customize", order: 10, path: "/settings/customize", label: label("Menus", "メニュー") },
    { section: "customize", order: 20, path: "/settings/option-lists", label: label("Option lists", "選択肢リスト") },
  ],
} satisfies WebFeature;

import { lazy } from "react";
import { label } from "../../../../model/language.ts";
import type { WebFeature } from "../../../shell/feature.ts";

export default {
  pages: [{ path: "/templates", component: lazy(() => import("./templates-page.tsx")) }],
  settings: [{ section: "customize", order: 30, path: "/templates", label: label("Templates", "テンプレート") }],
} satisfies WebFeature;

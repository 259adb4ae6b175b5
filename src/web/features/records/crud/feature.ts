import { lazy } from "react";
import type { WebFeature } from "../../../shell/feature.ts";

const formPages = () => import("./form/form-pages.tsx");

export default {
  pages: [
    { path: "/records/$menu", component: lazy(() => import("./list/list-page.tsx")) },
    { path: "/records/$menu/new", component: lazy(async () => ({ default: (await formPages()).NewPage })) },
    { path: "/records/$menu/$id", component: lazy(() => import("./detail/detail-page.tsx")) },
    { path: "/records/$menu/$id/edit", component: lazy(async () => ({ default: (await formPages()).EditPage })) },
    { path: "/records/$menu/$id/copy", component: lazy(async () => ({ default: (await formPages()).CopyPage })) },
  ],
} satisfies WebFeature;

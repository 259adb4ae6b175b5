import { lazy } from "react";
import { label } from "../../../../model/language.ts";
import type { WebFeature } from "../../../shell/feature.ts";
import { menuItem } from "../../../shell/menu-item.tsx";

const result = lazy(() => import("./link-sent.tsx"));

export default {
  pages: [{ path: "/forgot-password", isPublic: true, component: lazy(() => import("./forgot-password-page.tsx")) }],
  tasks: {
    "password-link": { label: label("Invitation or reset mail", "招待・再設定メール"), result },
    "forgotten-password": { label: label("Mail for a forgotten password", "パスワード再設定メール"), result },
  },
  slots: {
    signInLink: [{ order: 10, component: lazy(() => import("./forgot-link.tsx")) }],
    userMenuItem: [{ order: 50, component: menuItem(() => import("./mail-link-item.tsx")) }],
  },
} satisfies WebFeature;

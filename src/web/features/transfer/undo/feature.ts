import { lazy } from "react";
import { label } from "../../../../model/language.ts";
import type { WebFeature } from "../../../shell/feature.ts";

export default {
  tasks: { undo: { label: label("Undo", "取り消し"), result: lazy(() => import("./undo-result.tsx")) } },
} satisfies WebFeature;

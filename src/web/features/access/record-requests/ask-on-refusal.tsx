import type { ReactNode } from "react";
import { useGet } from "../../../api/hooks.ts";
import type { Slots } from "../../../shell/feature.ts";
import { usePathParam } from "../../../shell/location.ts";
import AskButton from "./ask-button.tsx";

/** On the page of a record that the user sees in lists, but whose Detail or Edit is beyond their scope. */
export default function AskOnRefusal({ problem: { permission = "", reason } }: Slots["denial"]): ReactNode {
  const id = usePathParam("id");
  const enabled = id !== "" && reason === "out-of-scope" && /^[^.]+\.(detail|edit)$/.test(permission);
  const [record] = useGet("GET /record-summaries", { query: { ids: [id] } }, { enabled }).data?.items ?? [];
  return enabled && record && <AskButton record={record} />;
}

import { IconKey } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useGet } from "../../../api/hooks.ts";
import { useSession } from "../../../shell/session.ts";
import { CountButton, useRefetchOnActivity } from "./news.tsx";
import { t } from "./text.ts";

/** Tells administrators that someone is waiting. */
export default function PendingButton(): ReactNode {
  const { me } = useSession();
  const enabled = me.type === "admin" && !me.viewer;
  const { data, refetch } = useGet("GET /access-requests", { query: { limit: 0 } }, { enabled });
  useRefetchOnActivity(refetch, enabled);
  const count = data?.total ?? 0;
  return <CountButton count={count} href="/settings/requests" icon={IconKey} label={t("pendingCount", { count })} />;
}

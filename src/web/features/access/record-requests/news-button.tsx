import { IconHandStop } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useGet } from "../../../api/hooks.ts";
import { useSession } from "../../../shell/session.ts";
import { CountButton, useRefetchOnActivity } from "../requests/news.tsx";
import { t } from "./text.ts";

/** Tells an owner that someone is waiting, and whoever asked that they have an answer. */
export default function NewsButton(): ReactNode {
  const enabled = !useSession().me.viewer;
  const { data, refetch } = useGet("GET /me/record-requests", { query: { news: true } }, { enabled });
  useRefetchOnActivity(refetch, enabled);
  const count = data?.items.length ?? 0;
  return <CountButton count={count} href="/requests" icon={IconHandStop} label={t("news", { count })} />;
}

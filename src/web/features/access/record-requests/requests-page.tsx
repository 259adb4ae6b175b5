import { Paper } from "@mantine/core";
import { IconHandStop } from "@tabler/icons-react";
import { type ReactNode, useEffect } from "react";
import type { RecordRequest } from "../../../../model/api/access/record-requests.ts";
import { api } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { Page, Panel } from "../../../controls/page.tsx";
import { Empty, Loaded } from "../../../controls/states.tsx";
import { useSession } from "../../../shell/session.ts";
import { RequestLine } from "./request-line.tsx";
import { t } from "./text.ts";

function Requests({ title, requests }: { title: string; requests: RecordRequest[] }): ReactNode {
  if (requests.length === 0) return null;
  return (
    <Panel flush title={title}>
      {requests.map((request) => (
        <RequestLine key={request.id} request={request} />
      ))}
    </Panel>
  );
}

export default function RequestsPage(): ReactNode {
  const { me } = useSession();
  const query = useGet("GET /me/record-requests");
  const { mutate: markRead } = useAction((ids: string[]) => api("POST /me/record-requests/read", { body: { ids } }));
  const { data } = query;
  useEffect(() => {
    const unread = data?.items.flatMap(({ id, unread }) => (unread ? id : [])) ?? [];
    if (unread.length > 0 && !me.viewer) markRead(unread);
  }, [data, me.viewer, markRead]);
  return (
    <Page title={t("title")} description={t("description")} width="reading">
      <Loaded query={query}>
        {({ items }) => (
          <>
            {items.length === 0 && (
              <Paper withBorder>
                <Empty icon={IconHandStop} title={t("none")} />
              </Paper>
            )}
            <Requests title={t("forYou")} requests={items.filter(({ user }) => user !== me.id)} />
            <Requests title={t("yours")} requests={items.filter(({ user }) => user === me.id)} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

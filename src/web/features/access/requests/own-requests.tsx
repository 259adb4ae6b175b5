import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { api } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { notifyProblem } from "../../../controls/notify.tsx";
import { Panel } from "../../../controls/page.tsx";
import { RequestLine } from "./request-line.tsx";
import { t } from "./text.ts";

const MAX_SHOWN = 10;

export function WithdrawButton({ id }: { id: string }): ReactNode {
  const withdraw = useAction(() => api("DELETE /me/access-requests/:id", { params: { id } }), {
    onError: notifyProblem,
  });
  return (
    <Button size="xs" variant="default" loading={withdraw.isPending} onClick={() => withdraw.mutate()}>
      {t("withdraw")}
    </Button>
  );
}

export default function OwnRequests(): ReactNode {
  const requests = useGet("GET /me/access-requests").data?.items ?? [];
  if (requests.length === 0) return null;
  return (
    <Panel flush title={t("own")}>
      {requests.slice(0, MAX_SHOWN).map((request) => (
        <RequestLine key={request.id} request={request}>
          {request.state === "pending" && <WithdrawButton id={request.id} />}
        </RequestLine>
      ))}
    </Panel>
  );
}

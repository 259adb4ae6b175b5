import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import type { OwnAccessRequest } from "../../../../model/api/access/requests.ts";
import type { Collection } from "../../../../model/api/common.ts";
import { api, path } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { notifyProblem } from "../../../controls/notify.tsx";
import { Panel } from "../../../controls/page.tsx";
import { RequestLine } from "./request-line.tsx";
import { t } from "./text.ts";

const MAX_SHOWN = 10;

export function WithdrawButton({ id }: { id: string }): ReactNode {
  const withdraw = useAction(() => api.delete(path`/me/access-requests/${id}`), { onError: notifyProblem });
  return (
    <Button size="xs" variant="default" loading={withdraw.isPending} onClick={() => withdraw.mutate()}>
      {t("withdraw")}
    </Button>
  );
}

export default function OwnRequests(): ReactNode {
  const requests = useGet<Collection<OwnAccessRequest>>("/me/access-requests").data?.items ?? [];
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

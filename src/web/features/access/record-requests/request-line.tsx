import { Badge, Box, Button, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { RecordRequest } from "../../../../model/api/access/record-requests.ts";
import { api } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import { openDialog } from "../../../controls/dialog.tsx";
import { notifyDone, notifyProblem } from "../../../controls/notify.tsx";
import { RecordLink } from "../../../controls/record-link.tsx";
import { useSession } from "../../../shell/session.ts";
import { DeclineDialog } from "../requests/decline-dialog.tsx";
import { STATE_COLORS, stateOf } from "../requests/request-line.tsx";
import { t as requestText } from "../requests/text.ts";
import { t as sharingText } from "../sharing/text.ts";
import { t } from "./text.ts";

export function WithdrawButton({ id }: { id: string }): ReactNode {
  const withdraw = useAction(() => api("DELETE /me/record-requests/:id", { params: { id } }), {
    onError: notifyProblem,
  });
  return (
    <Button size="xs" variant="default" loading={withdraw.isPending} onClick={() => withdraw.mutate()}>
      {requestText("withdraw")}
    </Button>
  );
}

function OwnersButtons({ request: { id, user, days } }: { request: RecordRequest }): ReactNode {
  const { userName } = useSession();
  const grant = useAction(() => api("POST /me/record-requests/:id/grant", { params: { id }, body: {} }), {
    onDone: () => notifyDone(t("granted", { name: userName(user) })),
    onError: notifyProblem,
  });
  const decline = (answer: string): Promise<unknown> =>
    api("POST /me/record-requests/:id/decline", { params: { id }, body: { answer } });
  return (
    <>
      <Button
        variant="default"
        onClick={() => openDialog((close) => <DeclineDialog user={user} decline={decline} close={close} />)}
      >
        {requestText("decline")}
      </Button>
      <Button loading={grant.isPending} onClick={() => grant.mutate()}>
        {t("grantFor", { count: days })}
      </Button>
    </>
  );
}

/** A request of the user's own, or one that waits for their answer. */
export function RequestLine({ request }: { request: RecordRequest }): ReactNode {
  const { me, userName, formatTime } = useSession();
  const { id, record, user, owner, level, reason, createdAt, decidedBy, answer, until } = request;
  const isOwn = user === me.id;
  const state = stateOf(request);
  const answerer = (state !== "withdrawn" && decidedBy) || owner;
  const facts = [
    isOwn ? t("askedOf", { name: userName(answerer) }) : t("askedBy", { name: userName(user) }),
    formatTime(createdAt),
    until && sharingText("until", { time: formatTime(until) }),
  ];
  return (
    <Group gap="xs" px="md" py="sm" mt={-1} align="flex-start" style={{ borderTop: "var(--border)" }}>
      <Box flex="1 1 280px" miw={0}>
        <Group gap="xs">
          <Text fw={600}>
            <RecordLink target={record} />
          </Text>
          <Badge color="brand">{sharingText(`level.${level}`)}</Badge>
        </Group>
        <Text style={{ whiteSpace: "pre-wrap" }}>{reason}</Text>
        {answer && <Text style={{ whiteSpace: "pre-wrap" }}>{`${userName(decidedBy)}: ${answer}`}</Text>}
        <Text size="xs" c="dimmed">
          {facts.filter(Boolean).join(" · ")}
        </Text>
      </Box>
      <Group gap="xs">
        {isOwn ? (
          <Badge color={STATE_COLORS[state]}>{requestText(`state.${state}`)}</Badge>
        ) : (
          <OwnersButtons request={request} />
        )}
        {isOwn && state === "pending" && <WithdrawButton id={id} />}
      </Group>
    </Group>
  );
}

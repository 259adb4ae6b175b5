import { Badge, Box, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { AccessRequest, OwnAccessRequest } from "../../../../model/api/access/requests.ts";
import { permissionName } from "../../../controls/previews/wording.ts";
import { useSession } from "../../../shell/session.ts";
import { periodText } from "../groups/period.tsx";
import { t } from "./text.ts";

export const STATE_COLORS = { pending: "yellow", granted: "green", declined: "red", withdrawn: "gray", ended: "gray" };

export function stateOf({ state, until }: Pick<OwnAccessRequest, "state" | "until">): keyof typeof STATE_COLORS {
  return until !== null && Date.parse(until) <= Date.now() ? "ended" : state;
}

interface RequestLineProps {
  request: OwnAccessRequest & Partial<AccessRequest>;
  notice?: ReactNode;
  /** Its buttons. */
  children?: ReactNode;
}

export function RequestLine({ request, notice, children }: RequestLineProps): ReactNode {
  const session = useSession();
  const { catalog, userName, formatTime } = session;
  const { user, permission, reason, createdAt, decidedBy, answer, group, from, until } = request;
  const state = stateOf(request);
  const period = periodText(session, { from: from ?? undefined, until: until ?? undefined });
  const outcome = [state !== "withdrawn" && userName(decidedBy), group?.name, period, answer].filter(Boolean);
  return (
    <Group gap="xs" px="md" py="sm" mt={-1} align="flex-start" style={{ borderTop: "var(--border)" }}>
      <Box flex="1 1 280px" miw={0}>
        <Group gap="xs">
          <Text fw={600}>{`${userName(user)} · ${permissionName(catalog, permission)}`}</Text>
          <Text size="xs" c="dimmed">
            {formatTime(createdAt)}
          </Text>
        </Group>
        <Text style={{ whiteSpace: "pre-wrap" }}>{reason}</Text>
        <Text size="xs" c="dimmed">
          {outcome.join(" · ")}
        </Text>
        {notice}
      </Box>
      <Group gap="xs">{children || <Badge color={STATE_COLORS[state]}>{t(`state.${state}`)}</Badge>}</Group>
    </Group>
  );
}

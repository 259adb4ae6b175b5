import { Badge, Box, Button, Group, Paper, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { ACTIONS, isBuiltInAction } from "../../../../model/actions.ts";
import type { ShareView } from "../../../../model/api/access/sharing.ts";
import type { RecordName } from "../../../../model/api/records/records.ts";
import { api } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { notifyProblem } from "../../../controls/notify.tsx";
import { Rows } from "../../../controls/rows.tsx";
import { Loaded } from "../../../controls/states.tsx";
import { useSession } from "../../../shell/session.ts";
import { joinList, named } from "../../../text/define.ts";
import { t } from "./text.ts";

export function EndShareButton({ menu, id, user, giver }: Record<"menu" | "id" | "user" | "giver", string>): ReactNode {
  const { userName } = useSession();
  const end = useAction(
    () => api("DELETE /records/:menu/:id/shares/:user", { params: { menu, id, user }, query: { giver } }),
    { onError: notifyProblem },
  );
  return (
    <Button
      size="xs"
      variant="default"
      flex="none"
      aria-label={t("endShareWith", { name: userName(user) })}
      loading={end.isPending}
      onClick={() => end.mutate()}
    >
      {t("end")}
    </Button>
  );
}

/** Where a share gives less than its level. */
function shortfallOf({ keptOut, gives, lacks }: ShareView): string | undefined {
  if (keptOut) return t("keptOut");
  if (gives.length === 0) return t("givesNothing");
  const actions = lacks.filter(isBuiltInAction).map((action) => named(ACTIONS[action].label));
  return actions.length > 0 ? t("lacks", { actions: joinList(actions) }) : undefined;
}

function ShareRow({ record, share }: { record: RecordName; share: ShareView }): ReactNode {
  const { userName, formatTime } = useSession();
  const { user, giver, level, until, along, canEnd } = share;
  const shortfall = shortfallOf(share);
  const terms = [
    until ? t("until", { time: formatTime(until) }) : t("noEnd"),
    t("givenBy", { name: userName(giver) }),
    along > 0 && t("withAlong", { count: along }),
  ];
  return (
    <li>
      <Box flex={1} miw={0}>
        <Group gap="xs">
          <Text fw={500}>{userName(user)}</Text>
          <Badge color="brand">{t(`level.${level}`)}</Badge>
        </Group>
        <Text size="xs" c="dimmed">
          {terms.filter(Boolean).join(" · ")}
        </Text>
        {shortfall && (
          <Text size="xs" c="yellow">
            {shortfall}
          </Text>
        )}
      </Box>
      {canEnd && <EndShareButton menu={record.menu} id={record.id} user={user} giver={giver} />}
    </li>
  );
}

export function ShareList({ record }: { record: RecordName }): ReactNode {
  const query = useGet("GET /records/:menu/:id/shares", { params: { menu: record.menu, id: record.id } });
  return (
    <Stack gap={6} role="group" aria-label={t("sharedWith")} aria-live="polite">
      <Title order={3}>{t("sharedWith")}</Title>
      <Loaded query={query}>
        {({ items }) =>
          items.length === 0 ? (
            <Text c="dimmed">{t("notShared")}</Text>
          ) : (
            <Paper withBorder>
              <Rows>
                {items.map((share) => (
                  <ShareRow key={`${share.user} ${share.giver}`} record={record} share={share} />
                ))}
              </Rows>
            </Paper>
          )
        }
      </Loaded>
    </Stack>
  );
}

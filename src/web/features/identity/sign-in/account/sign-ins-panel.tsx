import { Badge, Box, Button, Group, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { OwnSession } from "../../../../../model/api/identity/sign-in.ts";
import { api } from "../../../../api/client.ts";
import { useAction, useGet } from "../../../../api/hooks.ts";
import { notifyProblem } from "../../../../controls/notify.tsx";
import { Panel } from "../../../../controls/page.tsx";
import { Loaded } from "../../../../controls/states.tsx";
import { useSession } from "../../../../shell/session.ts";
import { t } from "./text.ts";

// Edge's user agent also says Chrome, and Chrome's says Safari, so the most specific names come first.
const BROWSERS = { Edge: /Edg/, Firefox: /Firefox|FxiOS/, Chrome: /Chrome|CriOS/, Safari: /Safari/ };
const SYSTEMS = { iPhone: /iPhone/, iPad: /iPad/, Android: /Android/, Windows: /Windows/, Mac: /Mac/, Linux: /Linux/ };

function deviceName(userAgent: string | null): string {
  const names = [BROWSERS, SYSTEMS].flatMap(
    (known) => Object.entries(known).find(([, sign]) => sign.test(userAgent ?? ""))?.[0] ?? [],
  );
  return names.join(" · ") || t("unknownDevice");
}

function SignIn({ id, current, userAgent, address, lastSeenAt }: OwnSession): ReactNode {
  const { formatTime } = useSession();
  const end = useAction(() => api("DELETE /me/sessions/:id", { params: { id } }), { onError: notifyProblem });
  const device = deviceName(userAgent);
  return (
    <Group justify="space-between" gap="xs" wrap="nowrap">
      <Box miw={0}>
        <Text fw={500}>{device}</Text>
        <Text c="dimmed">{[address, t("lastUsed", { time: formatTime(lastSeenAt) })].filter(Boolean).join(" · ")}</Text>
      </Box>
      {current ? (
        <Badge color="green" flex="none">
          {t("thisDevice")}
        </Badge>
      ) : (
        <Button
          variant="subtle"
          flex="none"
          aria-label={t("endSignIn", { device })}
          loading={end.isPending}
          onClick={() => end.mutate()}
        >
          {t("signOut")}
        </Button>
      )}
    </Group>
  );
}

export function SignInsPanel(): ReactNode {
  const signIns = useGet("GET /me/sessions");
  const endOthers = useAction(() => api("DELETE /me/sessions", { query: { except: "current" } }), {
    onError: notifyProblem,
  });
  const button = (
    <Button variant="default" loading={endOthers.isPending} onClick={() => endOthers.mutate()}>
      {t("endOthers")}
    </Button>
  );
  return (
    <Panel title={t("signIns")} actions={signIns.data?.items.some(({ current }) => !current) && button}>
      <Loaded query={signIns}>
        {({ items }) => (
          <Stack gap="sm">
            {items.map((signIn) => (
              <SignIn key={signIn.id} {...signIn} />
            ))}
          </Stack>
        )}
      </Loaded>
    </Panel>
  );
}

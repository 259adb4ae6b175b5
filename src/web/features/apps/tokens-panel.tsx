import { Badge, Button, Code, Table, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { App, AppToken } from "../../../model/api/apps.ts";
import { api, path } from "../../api/client.ts";
import { useAction } from "../../api/hooks.ts";
import { confirm, openDialog } from "../../controls/dialog.tsx";
import { notifyProblem } from "../../controls/notify.tsx";
import { ActionsHeading, Panel, Scrollable } from "../../controls/page.tsx";
import { useSession } from "../../shell/session.ts";
import { t } from "./text.ts";
import { RotateDialog } from "./token-dialogs.tsx";

function TokenRow({ app, token }: { app: App; token: AppToken }): ReactNode {
  const { formatTime } = useSession();
  const { id, hint, createdAt, expiresAt, expired, lastUsedAt, lastAddress } = token;
  const revoke = useAction(() => api.delete(path`/apps/${app.id}/tokens/${id}`), { onError: notifyProblem });
  const ask = async (): Promise<void> => {
    const question = { title: t("revokeTitle"), body: t("revokeBody"), action: t("revoke"), danger: true };
    if (await confirm(question)) revoke.mutate();
  };
  const expiry = expiresAt ? formatTime(expiresAt) : t("noExpiry");
  return (
    <Table.Tr style={{ whiteSpace: "nowrap" }}>
      <Table.Td>
        <Code>{`…${hint}`}</Code>
      </Table.Td>
      <Table.Td>{formatTime(createdAt)}</Table.Td>
      <Table.Td>{expired ? <Badge color="yellow">{t("expired")}</Badge> : expiry}</Table.Td>
      <Table.Td>
        {lastUsedAt ? formatTime(lastUsedAt) : t("never")}
        <Text size="xs" c="dimmed">
          {lastAddress}
        </Text>
      </Table.Td>
      <Table.Td ta="right">
        <Button variant="subtle" color="red" aria-label={t("revokeToken", { hint })} onClick={ask}>
          {t("revoke")}
        </Button>
      </Table.Td>
    </Table.Tr>
  );
}

export function TokensPanel({ app }: { app: App }): ReactNode {
  const rotate = (
    <Button variant="default" onClick={() => openDialog((close) => <RotateDialog app={app} close={close} />)}>
      {t("rotate")}
    </Button>
  );
  if (app.tokens.length === 0) return <Panel title={t("tokens")} description={t("noTokens")} actions={rotate} />;
  return (
    <Panel title={t("tokens")} actions={rotate} flush>
      <Scrollable label={t("tokens")}>
        <Table horizontalSpacing="md">
          <Table.Thead>
            <Table.Tr>
              {(["token", "issued", "expires", "lastUsed"] as const).map((key) => (
                <Table.Th key={key}>{t(key)}</Table.Th>
              ))}
              <ActionsHeading />
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {app.tokens.map((token) => (
              <TokenRow key={token.id} app={app} token={token} />
            ))}
          </Table.Tbody>
        </Table>
      </Scrollable>
    </Panel>
  );
}

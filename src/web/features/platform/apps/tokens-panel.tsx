import { Badge, Button, Code, Table, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { App, AppToken } from "../../../../model/api/platform/apps.ts";
import { api } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import { confirm, openDialog } from "../../../controls/dialog.tsx";
import { notifyProblem } from "../../../controls/notify.tsx";
import { Panel } from "../../../controls/page.tsx";
import { StackingTable } from "../../../controls/stacking-table.tsx";
import { useSession } from "../../../shell/session.ts";
import { t } from "./text.ts";
import { RotateDialog } from "./token-dialogs.tsx";

const COLUMNS = ["token", "issued", "expires", "lastUsed"] as const;

function TokenRow({ app, token }: { app: App; token: AppToken }): ReactNode {
  const { formatTime } = useSession();
  const { id, hint, createdAt, expiresAt, expired, lastUsedAt, lastAddress } = token;
  const revoke = useAction(() => api("DELETE /apps/:id/tokens/:token", { params: { id: app.id, token: id } }), {
    onError: notifyProblem,
  });
  const ask = async (): Promise<void> => {
    const question = { title: t("revokeTitle"), body: t("revokeBody"), action: t("revoke"), danger: true };
    if (await confirm(question)) revoke.mutate();
  };
  const expiry = expiresAt ? formatTime(expiresAt) : t("noExpiry");
  return (
    <Table.Tr style={{ whiteSpace: "nowrap" }}>
      <Table.Td data-label={t("token")}>
        <Code>{`…${hint}`}</Code>
      </Table.Td>
      <Table.Td data-label={t("issued")}>{formatTime(createdAt)}</Table.Td>
      <Table.Td data-label={t("expires")}>{expired ? <Badge color="yellow">{t("expired")}</Badge> : expiry}</Table.Td>
      <Table.Td data-label={t("lastUsed")}>
        <div>
          {lastUsedAt ? formatTime(lastUsedAt) : t("never")}
          <Text size="xs" c="dimmed">
            {lastAddress}
          </Text>
        </div>
      </Table.Td>
      <Table.Td ta="right" data-line>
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
      <StackingTable label={t("tokens")} columns={COLUMNS.map((key) => ({ heading: t(key) }))} hasActions>
        {app.tokens.map((token) => (
          <TokenRow key={token.id} app={app} token={token} />
        ))}
      </StackingTable>
    </Panel>
  );
}

import { Box, Button, Group, Paper, Text } from "@mantine/core";
import { IconTrash } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { BinPage as Bin } from "../../../../model/api/records/bin.ts";
import { api } from "../../../api/client.ts";
import { useAction, usePages } from "../../../api/hooks.ts";
import { ConfidentialMark } from "../../../controls/confidential.tsx";
import { confirm } from "../../../controls/dialog.tsx";
import { notifyDone, notifyProblem } from "../../../controls/notify.tsx";
import { Page } from "../../../controls/page.tsx";
import { titleOf } from "../../../controls/record-link.tsx";
import { Rows } from "../../../controls/rows.tsx";
import { ShowMore } from "../../../controls/show-more.tsx";
import { Empty, Loaded } from "../../../controls/states.tsx";
import { useSession } from "../../../shell/session.ts";
import { useMenu } from "../crud/use-menu.ts";
import { t } from "./text.ts";

function useErase(count: number, erase: () => Promise<unknown>) {
  const question = { title: t("eraseTitle", { count }), body: t("eraseBody"), action: t("erase"), danger: true };
  return useAction(async () => (await confirm(question)) && erase(), { onError: notifyProblem });
}

function BinRow({ record }: { record: Bin["items"][number] }): ReactNode {
  const { userName, formatTime } = useSession();
  const params = { menu: record.menu, id: record.id };
  const restore = useAction(() => api("POST /records/:menu/bin/:id/restore", { params }), {
    onDone: () => notifyDone(t("restored")),
    onError: notifyProblem,
  });
  const erase = useErase(1, () => api("DELETE /records/:menu/bin/:id", { params }));
  return (
    <li>
      <Box flex={1} miw={0}>
        <Text fw={500}>
          <ConfidentialMark record={record} />
          {titleOf(record)}
        </Text>
        <Text size="xs" c="dimmed">
          {t("deletedBy", { name: userName(record.deletedBy), time: formatTime(record.deletedAt) })}
        </Text>
      </Box>
      <Group gap="xs" flex="none">
        <Button variant="default" size="xs" loading={restore.isPending} onClick={() => restore.mutate()}>
          {t("restore")}
        </Button>
        <Button variant="subtle" color="red" size="xs" onClick={() => erase.mutate()}>
          {t("erase")}
        </Button>
      </Group>
    </li>
  );
}

export default function BinPage(): ReactNode {
  const menu = useMenu();
  const params = { menu: menu.key };
  const query = usePages("GET /records/:menu/bin", { params });
  const empty = useErase(query.data?.total ?? 0, () => api("DELETE /records/:menu/bin", { params }));
  const emptyButton = (
    <Button variant="light" color="red" onClick={() => empty.mutate()}>
      {t("emptyBin")}
    </Button>
  );
  return (
    <Loaded query={query} isPage>
      {({ items }) => (
        <Page
          title={t("title")}
          parent={menu.parent}
          description={t("description")}
          width="form"
          actions={items.length > 0 && emptyButton}
        >
          <Paper withBorder>
            {items.length === 0 ? (
              <Empty icon={IconTrash} title={t("empty")} />
            ) : (
              <Rows>
                {items.map((record) => (
                  <BinRow key={record.id} record={record} />
                ))}
              </Rows>
            )}
          </Paper>
          <ShowMore query={query} />
        </Page>
      )}
    </Loaded>
  );
}

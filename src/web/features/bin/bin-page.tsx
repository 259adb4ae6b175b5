import { Button, Group, Paper, Table } from "@mantine/core";
import { IconTrash } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { BinPage as Bin } from "../../../model/api/bin.ts";
import { api, path } from "../../api/client.ts";
import { useAction, usePages } from "../../api/hooks.ts";
import { confirm } from "../../controls/dialog.tsx";
import { notifyDone, notifyProblem } from "../../controls/notify.tsx";
import { ActionsHeading, Page, Scrollable } from "../../controls/page.tsx";
import { titleOf } from "../../controls/record-link.tsx";
import { ShowMore } from "../../controls/show-more.tsx";
import { Empty, Loaded } from "../../controls/states.tsx";
import { useSession } from "../../shell/session.ts";
import { useMenu } from "../records/use-menu.ts";
import { t } from "./text.ts";

function useErase(route: string, count: number) {
  const question = { title: t("eraseTitle", { count }), body: t("eraseBody"), action: t("erase"), danger: true };
  return useAction(async () => (await confirm(question)) && api.delete(route), { onError: notifyProblem });
}

function BinRow({ record }: { record: Bin["items"][number] }): ReactNode {
  const { userName, formatTime } = useSession();
  const route = path`/records/${record.menu}/bin/${record.id}`;
  const restore = useAction(() => api.post(`${route}/restore`), {
    onDone: () => notifyDone(t("restored")),
    onError: notifyProblem,
  });
  const erase = useErase(route, 1);
  return (
    <Table.Tr>
      <Table.Td fw={500} miw={160}>
        {titleOf(record)}
      </Table.Td>
      <Table.Td style={{ whiteSpace: "nowrap" }}>{userName(record.deletedBy)}</Table.Td>
      <Table.Td style={{ whiteSpace: "nowrap" }}>{formatTime(record.deletedAt)}</Table.Td>
      <Table.Td>
        <Group gap="xs" justify="flex-end" wrap="nowrap">
          <Button variant="default" size="xs" loading={restore.isPending} onClick={() => restore.mutate()}>
            {t("restore")}
          </Button>
          <Button variant="subtle" color="red" size="xs" onClick={() => erase.mutate()}>
            {t("erase")}
          </Button>
        </Group>
      </Table.Td>
    </Table.Tr>
  );
}

export default function BinPage(): ReactNode {
  const menu = useMenu();
  const route = path`/records/${menu.key}/bin`;
  const query = usePages<Bin>(route);
  const empty = useErase(route, query.data?.total ?? 0);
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
          width="reading"
          actions={items.length > 0 && emptyButton}
        >
          <Paper withBorder>
            {items.length === 0 ? (
              <Empty icon={IconTrash} title={t("empty")} />
            ) : (
              <Scrollable label={t("title")}>
                <Table>
                  <Table.Thead>
                    <Table.Tr>
                      <Table.Th>{menu.label}</Table.Th>
                      <Table.Th>{t("deletedBy")}</Table.Th>
                      <Table.Th>{t("deletedAt")}</Table.Th>
                      <ActionsHeading />
                    </Table.Tr>
                  </Table.Thead>
                  <Table.Tbody>
                    {items.map((record) => (
                      <BinRow key={record.id} record={record} />
                    ))}
                  </Table.Tbody>
                </Table>
              </Scrollable>
            )}
          </Paper>
          <ShowMore query={query} />
        </Page>
      )}
    </Loaded>
  );
}

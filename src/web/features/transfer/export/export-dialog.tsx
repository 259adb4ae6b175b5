import { Checkbox, Menu, Radio, ScrollArea, Stack, Table, Text } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { ExportRequest, UnencodableCell } from "../../../../model/api/transfer/export.ts";
import { findRecordMenu } from "../../../../model/catalog.ts";
import { api, problemOf, saveFile } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import { confirmTakingOut } from "../../../controls/confidential.tsx";
import { Dialog, openDialog } from "../../../controls/dialog.tsx";
import { usableColumns } from "../../../controls/fields/columns.ts";
import { Form, FormButtons } from "../../../controls/form.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import type { ListState } from "../../../shell/feature.ts";
import { type Session, useSession } from "../../../shell/session.ts";
import { SelectionCount, useSelection } from "../bulk/selection.tsx";
import { t } from "./text.ts";

const FILES = ["csv", "xlsx", "cp932"] as const;
const COLUMNS = ["all", "shown"] as const;

/** The list's first column is the title, which stands for the fields that make it. */
function shownColumns(session: Session, { menu, columns }: ListState): string[] {
  const titles = findRecordMenu(session.catalog, menu)?.titleFields ?? [];
  const usable = usableColumns(session, menu).map(({ key }) => key);
  return [...titles, ...columns].filter((key) => usable.includes(key));
}

function UnencodableCells({ cells }: { cells: UnencodableCell[] }): ReactNode {
  return (
    <ScrollArea.Autosize mah={180} viewportProps={{ tabIndex: 0, role: "group", "aria-label": t("unencodable") }}>
      <Table>
        <Table.Thead>
          <Table.Tr>
            {(["record", "column", "characters"] as const).map((key) => (
              <Table.Th key={key}>{t(key)}</Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {cells.map(({ row, title, column, characters }) => (
            <Table.Tr key={`${row} ${column}`}>
              <Table.Td style={{ overflowWrap: "anywhere" }}>{title ?? t("row", { row })}</Table.Td>
              <Table.Td miw={88}>{column}</Table.Td>
              <Table.Td>{characters}</Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </ScrollArea.Autosize>
  );
}

function ExportDialog({ list, onClose }: { list: ListState; onClose(): void }): ReactNode {
  const session = useSession();
  const selection = useSelection(list, "export");
  const [file, setFile] = useState("csv");
  const [columns, setColumns] = useState("all");
  const [mayReplace, setMayReplace] = useState(false);
  const body: ExportRequest = {
    ...selection.search,
    columns: columns === "shown" ? shownColumns(session, list) : undefined,
    format: file === "xlsx" ? "xlsx" : "csv",
    encoding: file === "cp932" ? "cp932" : "utf-8",
    unencodable: mayReplace ? "replace" : "refuse",
  };
  const download = useAction(
    async () => saveFile(await api("POST /records/:menu/export", { params: { menu: list.menu }, body })),
    {
      keepScreen: true,
      onDone: onClose,
    },
  );
  const cells = download.error ? (problemOf(download.error).cells as UnencodableCell[] | undefined) : undefined;
  const submit = async (): Promise<void> => {
    const count = selection.count.data ?? (await selection.count.refetch()).data;
    if (count && (await confirmTakingOut(count.confidential))) download.mutate();
  };
  const chooseFile = (next: string): void => {
    download.reset();
    setMayReplace(false);
    setFile(next);
  };
  return (
    <Dialog title={t("export")} onClose={onClose}>
      <Form onSubmit={submit}>
        <SelectionCount selection={selection} />
        <Radio.Group label={t("file")} value={file} onChange={chooseFile}>
          <Stack gap="xs" mt={6}>
            {FILES.map((key) => (
              <Radio
                key={key}
                value={key}
                data-autofocus={key === file || undefined}
                label={t(`file.${key}`)}
                description={t(`hint.${key}`)}
              />
            ))}
          </Stack>
        </Radio.Group>
        <Radio.Group label={t("columns")} value={columns} onChange={setColumns}>
          <Stack gap="xs" mt={6}>
            {COLUMNS.map((key) => (
              <Radio key={key} value={key} label={t(`columns.${key}`)} />
            ))}
          </Stack>
        </Radio.Group>
        <ProblemAlert error={download.error} />
        {cells && <UnencodableCells cells={cells} />}
        {(cells || mayReplace) && (
          <Checkbox
            label={t("replace")}
            checked={mayReplace}
            onChange={({ target }) => setMayReplace(target.checked)}
          />
        )}
        <Text c="dimmed" fz="xs">
          {t("audited")}
        </Text>
        <FormButtons busy={download.isPending} label={t("export")} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}

export default function ExportItem(list: ListState): ReactNode {
  if (!useSession().may(list.menu, "export")) return null;
  return (
    <Menu.Item
      leftSection={<IconDownload size={16} />}
      onClick={() => openDialog((close) => <ExportDialog list={list} onClose={close} />)}
    >
      {t("export")}
    </Menu.Item>
  );
}

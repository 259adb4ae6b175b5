import { Anchor, Badge, Group, Pagination, Stack, Table, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { TaskView } from "../../../../model/api/platform/tasks.ts";
import type { BulkResult, RefusedRecord } from "../../../../model/api/transfer/bulk.ts";
import { useGet } from "../../../api/hooks.ts";
import { markedTitleOf } from "../../../controls/record-link.tsx";
import { Loaded } from "../../../controls/states.tsx";
import { recordPath } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { problemWithFaults } from "../../../text/problem-text.ts";
import { UndoButton } from "../undo/undo-button.tsx";
import { t } from "./text.ts";

const PAGE = 20;
const COLOURS = { updated: "green", deleted: "green", unchanged: "gray", refused: "red" } as const;

/** A task keeps only ids, so the titles are loaded with the user's current rights. Each opens in a new tab. */
function RefusedList({ menu, errors }: { menu: string; errors: RefusedRecord[] }): ReactNode {
  const { catalog } = useSession();
  const [page, setPage] = useState(1);
  const shown = errors.slice((page - 1) * PAGE, page * PAGE);
  const records = useGet("GET /records/:menu", { params: { menu }, query: { ids: shown.map(({ record }) => record) } });
  return (
    <>
      <Loaded query={records}>
        {({ items }) => (
          <Table aria-label={t("refusedList")} layout="fixed">
            <Table.Thead>
              <Table.Tr>
                <Table.Th w="38%">{t("record")}</Table.Th>
                <Table.Th>{t("reason")}</Table.Th>
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody>
              {shown.map(({ record, problem }) => {
                const target = items.find(({ id }) => id === record);
                return (
                  <Table.Tr key={record}>
                    <Table.Td>
                      {target ? (
                        <Anchor href={recordPath(target)} target="_blank">
                          {markedTitleOf(target)}
                        </Anchor>
                      ) : (
                        t("unavailable")
                      )}
                    </Table.Td>
                    <Table.Td>{problemWithFaults(problem, catalog)}</Table.Td>
                  </Table.Tr>
                );
              })}
            </Table.Tbody>
          </Table>
        )}
      </Loaded>
      <Pagination
        hideWithOnePage
        size="sm"
        withControls={false}
        total={Math.ceil(errors.length / PAGE)}
        value={page}
        onChange={setPage}
      />
    </>
  );
}

export default function BulkResultView({ task }: { task: TaskView }): ReactNode {
  const result = task as TaskView & BulkResult;
  const isUpdate = task.kind === "bulk-update";
  const counts = ([isUpdate ? "updated" : "deleted", "unchanged", "refused"] as const).filter(
    (key, index) => index === 0 || result[key] > 0,
  );
  const errors = (result.errors as RefusedRecord[]).filter(({ record }) => record);
  return (
    <Stack gap="sm">
      <Group gap="xs" role="status">
        {counts.map((key) => (
          <Badge key={key} size="lg" color={result[key] > 0 ? COLOURS[key] : "gray"}>
            {t(key, { count: result[key] })}
          </Badge>
        ))}
      </Group>
      {errors.length > 0 && task.menu && <RefusedList menu={task.menu} errors={errors} />}
      {result.refused > errors.length && <Text c="dimmed">{t("onlyFirst", { count: errors.length })}</Text>}
      {isUpdate && <UndoButton task={task} />}
    </Stack>
  );
}

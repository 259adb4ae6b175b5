import { Button, Group, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import type { BulkChange } from "../../../../model/api/transfer/bulk.ts";
import { api } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import { Dialog } from "../../../controls/dialog.tsx";
import { Form, FormButtons } from "../../../controls/form.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { TaskProgress } from "../../../controls/task-progress.tsx";
import type { ListState } from "../../../shell/feature.ts";
import { common } from "../../../text/common.ts";
import { SelectionCount, useSelection } from "./selection.tsx";
import { t } from "./text.ts";

interface BulkDialogProps {
  list: ListState;
  /** For an update, with the keys of the inputs that make it. Without it, the records are deleted. */
  update?: { change: BulkChange; keys: string[] };
  onClose(): void;
  children(error: unknown): ReactNode;
}

/** Shows the count, starts the task on exactly that many records, and follows it. */
export function BulkDialog({ list, update, onClose, children }: BulkDialogProps): ReactNode {
  const verb = update ? "update" : "delete";
  const selection = useSelection(list, update ? "update" : "bulk-delete");
  const { search, reached, count } = selection;
  const params = { menu: list.menu };
  const selected = { search, expected: reached };
  const start = useAction(
    (change: BulkChange | undefined) =>
      change
        ? api("POST /records/:menu/bulk-update", { params, body: { ...selected, change } })
        : api("POST /records/:menu/bulk-delete", { params, body: selected }),
    { keepScreen: true, onDone: list.clearTicks, onError: () => void count.refetch() },
  );
  // A fault is about the entries as they were sent, so it goes once they change.
  const error = JSON.stringify(start.variables) === JSON.stringify(update?.change) ? start.error : undefined;
  return (
    <Dialog title={t(`${verb}Title`)} size={start.data ? "lg" : "md"} onClose={onClose}>
      {start.data ? (
        <Stack gap="sm">
          <TaskProgress id={start.data.id} />
          <Group justify="flex-end">
            <Button variant="default" onClick={onClose} autoFocus>
              {common("close")}
            </Button>
          </Group>
        </Stack>
      ) : (
        <Form onSubmit={() => start.mutate(update?.change)}>
          <ProblemAlert error={error} shownAt={update?.keys.flatMap((key) => [key, `change.${key}`])} />
          <SelectionCount selection={selection} />
          {children(error)}
          <FormButtons
            busy={start.isPending}
            label={t(verb, { count: reached })}
            disabled={reached === 0 || update?.keys.length === 0}
            danger={!update}
            onCancel={onClose}
          />
        </Form>
      )}
    </Dialog>
  );
}

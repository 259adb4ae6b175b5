import { Button, Group } from "@mantine/core";
import type { ReactNode } from "react";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { api } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import { openDialog } from "../../../controls/dialog.tsx";
import { notifyProblem, notifyUndoable } from "../../../controls/notify.tsx";
import { MergeDialog, type MergeDialogProps } from "./merge-dialog.tsx";
import { t } from "./text.ts";

interface PairActionsProps extends Omit<MergeDialogProps, "onClose"> {
  /** Whichever of the two records are loaded. Their `can` lists decide which buttons are shown. */
  records: RecordView[];
}

export function PairActions({ records, ...pair }: PairActionsProps): ReactNode {
  const [id = "", other = ""] = pair.ids;
  const may = (action: string): boolean => records.every(({ can }) => can.includes(action));
  const dismiss = useAction(
    () => api("PUT /records/:menu/:id/not-duplicates/:other", { params: { menu: pair.menu, id, other } }),
    {
      onError: notifyProblem,
      onDone: () =>
        notifyUndoable(t("markedDistinct"), () =>
          api("DELETE /records/:menu/:id/not-duplicates/:other", { params: { menu: pair.menu, id, other } }),
        ),
    },
  );
  return (
    <Group gap="xs">
      {may("edit") && (
        <Button variant="default" size="xs" loading={dismiss.isPending} onClick={() => dismiss.mutate()}>
          {t("notDuplicate")}
        </Button>
      )}
      {may("merge") && (
        <Button
          variant="default"
          size="xs"
          onClick={() => openDialog((close) => <MergeDialog {...pair} onClose={close} />)}
        >
          {t("merge")}
        </Button>
      )}
    </Group>
  );
}

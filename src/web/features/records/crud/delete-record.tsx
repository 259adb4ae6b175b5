import { List, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { ProblemDocument } from "../../../../model/api/common.ts";
import type { RecordName } from "../../../../model/api/records/records.ts";
import { findMenu } from "../../../../model/catalog.ts";
import { api, problemOf } from "../../../api/client.ts";
import { refresh } from "../../../api/hooks.ts";
import { Dialog, openDialog } from "../../../controls/dialog.tsx";
import { notifyProblem, notifyUndoable } from "../../../controls/notify.tsx";
import { RecordLink } from "../../../controls/record-link.tsx";
import { useSession } from "../../../shell/session.ts";
import { named } from "../../../text/define.ts";
import { problemText } from "../../../text/problem-text.ts";
import { t } from "./text.ts";

type StillRequired = ProblemDocument & { blockers: RecordName[]; more: number; hidden: boolean };

function Blockers({ problem, onClose }: { problem: StillRequired; onClose(): void }): ReactNode {
  const { catalog } = useSession();
  return (
    <Dialog title={t("cannotDelete")} onClose={onClose}>
      <Stack gap="xs">
        <Text>{problemText(problem)}</Text>
        <List size="sm" onClick={onClose}>
          {problem.blockers.map((record) => {
            const menu = findMenu(catalog, record.menu);
            return (
              <List.Item key={record.id}>
                {menu && `${named(menu.label)}: `}
                <RecordLink target={record} />
              </List.Item>
            );
          })}
        </List>
        {problem.more > 0 && <Text c="dimmed">{t("moreBlockers", { count: problem.more })}</Text>}
        {problem.hidden && <Text c="dimmed">{t("hiddenBlockers")}</Text>}
      </Stack>
    </Dialog>
  );
}

/** It asks no question first, because it offers to undo. `leave` takes the user off a page that is about to be gone. */
export async function deleteRecord({ menu, id }: RecordName, leave?: () => Promise<void>): Promise<void> {
  try {
    await api("DELETE /records/:menu/:id", { params: { menu, id } });
  } catch (error) {
    const problem = problemOf(error);
    if (problem.code !== "still-required") return notifyProblem(error);
    return openDialog((close) => <Blockers problem={problem as StillRequired} onClose={close} />);
  }
  notifyUndoable(t("deleted"), () => api("POST /records/:menu/bin/:id/restore", { params: { menu, id } }));
  await leave?.();
  await refresh();
}

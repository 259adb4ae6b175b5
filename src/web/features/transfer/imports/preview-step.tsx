import { Button, Checkbox, Group } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { Queued } from "../../../../model/api/platform/tasks.ts";
import type { ImportMode, ImportOptions } from "../../../../model/api/transfer/imports.ts";
import { useAction } from "../../../api/hooks.ts";
import { ProblemAlert } from "../../../controls/states.tsx";
import { TaskProgress } from "../../../controls/task-progress.tsx";
import type { FileTask } from "./file-result.tsx";
import { PreviewFrame } from "./preview-frame.tsx";
import { t } from "./text.ts";

interface PreviewStepProps {
  mode: ImportMode;
  isReady: boolean;
  send(options: Partial<Pick<ImportOptions, "preview" | "badRows">>): Promise<Queued>;
  onStarted(task: Queued): void;
}

/** Offers the real import only after a preview. Its key must change with anything that would change the result. */
export function PreviewStep({ mode, isReady, send, onStarted }: PreviewStepProps): ReactNode {
  const [found, setFound] = useState<FileTask>();
  const [skip, setSkip] = useState(false);
  const preview = useAction(() => send({ preview: true }), { onDone: () => setFound(undefined), keepScreen: true });
  const run = useAction(() => send({ badRows: skip ? "skip" : "stop" }), { onDone: onStarted, keepScreen: true });
  const count = found ? found.created + found.updated : 0;
  const hasBadRows = Boolean(found?.rejected);
  return (
    <PreviewFrame isShown={preview.isSuccess}>
      {preview.data && (
        <TaskProgress key={preview.data.id} id={preview.data.id} onEnded={(task) => setFound(task as FileTask)} />
      )}
      <ProblemAlert error={preview.error ?? run.error} />
      <Group justify="flex-end" gap="sm">
        {count > 0 && hasBadRows && (
          <>
            <Button variant="default" mr="auto" loading={preview.isPending} onClick={() => preview.mutate()}>
              {t("previewAgain")}
            </Button>
            <Checkbox label={t("skipBad")} checked={skip} onChange={({ target }) => setSkip(target.checked)} />
          </>
        )}
        {count > 0 ? (
          <Button disabled={hasBadRows && !skip} loading={run.isPending} onClick={() => run.mutate()}>
            {t(mode, { count })}
          </Button>
        ) : (
          <Button
            disabled={!isReady || (preview.isSuccess && !found)}
            loading={preview.isPending}
            onClick={() => preview.mutate()}
          >
            {t("preview")}
          </Button>
        )}
      </Group>
    </PreviewFrame>
  );
}

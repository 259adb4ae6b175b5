import { Alert, Button, Checkbox, Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { UserImportResult } from "../../../../model/api/transfer/imports.ts";
import { USER_IMPORT_LIMITS } from "../../../../model/import/reading.ts";
import { api } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import type { Query } from "../../../api/types.ts";
import { notifyDone } from "../../../controls/notify.tsx";
import { Page, Panel } from "../../../controls/page.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { useGo } from "../../../shell/location.ts";
import { reloadSession, useSession } from "../../../shell/session.ts";
import { joinList } from "../../../text/define.ts";
import { ColumnsPanel } from "./columns-panel.tsx";
import { FilePanel } from "./file-panel.tsx";
import { Counts, FaultTable } from "./findings.tsx";
import { PreviewFrame } from "./preview-frame.tsx";
import { t } from "./text.ts";
import { useFile } from "./use-file.ts";

const LIST = "/settings/users";

function Found({ result }: { result: UserImportResult }): ReactNode {
  const { created, unchanged, administrators, departments, errors } = result;
  const rejected = new Set(errors.map(({ row }) => row)).size;
  return (
    <>
      <Alert p="sm" role="status">
        {t("outcome.preview")}
      </Alert>
      <Counts counts={{ created, administrators, existing: unchanged, rejected }} />
      {departments.length > 0 && <Text>{t("newDepartments", { names: joinList(departments) })}</Text>}
      <FaultTable faults={errors} />
    </>
  );
}

interface AddStepProps {
  file: File;
  query: Query<"POST /users/import">;
  isReady: boolean;
}

function AddStep({ file, query, isReady }: AddStepProps): ReactNode {
  const go = useGo();
  const send = (preview: boolean) => () => api("POST /users/import", { query: { ...query, preview }, body: file });
  const preview = useAction(send(true), { keepScreen: true });
  const add = useAction(send(false), {
    async onDone() {
      notifyDone(t("usersAdded"));
      await Promise.all([reloadSession(), go(LIST)]);
    },
  });
  const count = preview.data?.errors.length === 0 ? preview.data.created : 0;
  const next = count > 0 ? add : preview;
  return (
    <PreviewFrame isShown={preview.isSuccess}>
      {preview.data && <Found result={preview.data} />}
      <ProblemAlert error={next.error} />
      <Group justify="flex-end">
        <Button disabled={!isReady} loading={next.isPending} onClick={() => next.mutate()}>
          {count > 0 ? t("addUsers", { count }) : t("preview")}
        </Button>
      </Group>
    </PreviewFrame>
  );
}

export default function UserFilePage(): ReactNode {
  const chosen = useFile(USER_IMPORT_LIMITS.fileBytes, (body, { mapping: _none, ...query }) =>
    api("POST /users/import/layout", { query, body }),
  );
  const [addDepartments, setAddDepartments] = useState(useSession().departments.size === 0);
  const query = { ...chosen.query, addDepartments };
  return (
    <Page
      title={t("importUsers")}
      description={t("aboutUsers")}
      parent={{ href: LIST, label: t("users") }}
      width="form"
    >
      <FilePanel chosen={chosen} limits={USER_IMPORT_LIMITS} />
      {chosen.file && chosen.layout && (
        <>
          <ColumnsPanel chosen={chosen} layout={chosen.layout} />
          <Panel title={t("check")}>
            <Stack gap="sm">
              <Checkbox
                label={t("addDepartments")}
                checked={addDepartments}
                onChange={({ target }) => setAddDepartments(target.checked)}
              />
              <AddStep
                key={JSON.stringify([query, chosen.isSettled])}
                file={chosen.file}
                query={query}
                isReady={chosen.isSettled}
              />
            </Stack>
          </Panel>
        </>
      )}
    </Page>
  );
}

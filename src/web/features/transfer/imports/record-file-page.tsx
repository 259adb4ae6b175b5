import { Button, Checkbox, Group, MultiSelect, Radio, Stack } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { Queued } from "../../../../model/api/platform/tasks.ts";
import type { FileLayout, ImportMode, ImportOptions, Mapping } from "../../../../model/api/transfer/imports.ts";
import { findMenu, findRecordMenu } from "../../../../model/catalog.ts";
import { IMPORT_LIMITS } from "../../../../model/import/reading.ts";
import { api, localProblem } from "../../../api/client.ts";
import { Link } from "../../../controls/link.tsx";
import { Page, Panel } from "../../../controls/page.tsx";
import { Refused } from "../../../controls/refused.tsx";
import { ProblemPage } from "../../../controls/states.tsx";
import { TaskProgress } from "../../../controls/task-progress.tsx";
import { usePathParam } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { named } from "../../../text/define.ts";
import { ColumnsPanel } from "./columns-panel.tsx";
import { FilePanel } from "./file-panel.tsx";
import { MappingsMenu } from "./mappings-menu.tsx";
import { PreviewStep } from "./preview-step.tsx";
import { ResumesNext } from "./resumes-next.tsx";
import { t } from "./text.ts";
import { type ChosenFile, useFile } from "./use-file.ts";
import { type Answers, ValuesPanel } from "./values-panel.tsx";

const ROUTES = { import: "POST /records/:menu/import", update: "POST /records/:menu/update-from-file" } as const;

interface StepsProps {
  menu: string;
  mode: ImportMode;
  file: File;
  chosen: ChosenFile;
  layout: FileLayout;
  onStarted(task: Queued): void;
}

function Steps({ menu, mode, file, chosen, layout, onStarted }: StepsProps): ReactNode {
  const [wanted, setWanted] = useState<string[]>([]);
  const [blanks, setBlanks] = useState<ImportOptions["blanks"]>("keep");
  const keyFields = layout.fields.filter(
    ({ key, canMatch }) => canMatch && layout.columns.some(({ field }) => field === key),
  );
  const match = wanted.filter((key) => keyFields.some((field) => field.key === key));
  const { catalog } = useSession();
  const [given, setGiven] = useState<Answers>({});
  const [ticked, setTicked] = useState<string[]>([]);
  const unknown = (layout.unknownValues ?? []).map((value) => ({
    ...value,
    answer: value.id in given ? given[value.id] : value.answer,
  }));
  const answered = unknown.flatMap(({ answer, ...value }) => (answer === undefined ? [] : { ...value, answer }));
  const creatable = layout.fields.flatMap(({ key, creates }) => {
    const parent = layout.columns.some(({ field }) => field === key) && findMenu(catalog, creates ?? "");
    return parent ? { key, menu: named(parent.label) } : [];
  });
  const create = ticked.filter((key) => creatable.some((link) => link.key === key));
  const query = {
    ...chosen.query,
    match,
    blanks,
    create,
    answers: answered.map(({ id, answer }) => `${id}:${answer}`),
  };
  const apply = (mapping: Mapping | undefined): void => {
    chosen.set({ mapping: mapping?.id, columns: mapping ? undefined : layout.columns.map(({ field }) => field ?? "") });
    setWanted(mapping?.match ?? match);
    setGiven(mapping ? {} : Object.fromEntries(answered.map(({ id, answer }) => [id, answer])));
  };
  const shown = {
    menu,
    match,
    columns: layout.columns.flatMap(({ header, field }) => (header ? { header, field } : [])),
    answers: answered.map(({ field, text, answer }) => ({ field, text, answer })),
  };
  return (
    <>
      <ColumnsPanel
        chosen={chosen}
        layout={layout}
        actions={<MappingsMenu shown={shown} applied={chosen.options.mapping} apply={apply} />}
      />
      <ValuesPanel
        menu={menu}
        fields={layout.fields}
        values={unknown}
        onAnswer={(answers) => setGiven((before) => ({ ...before, ...answers }))}
      />
      <Panel title={t("check")}>
        <Stack gap="sm">
          <MultiSelect
            label={t(`match.${mode}`)}
            description={t(`matchHint.${mode}`)}
            data={keyFields.map(({ key, label }) => ({ value: key, label: named(label) }))}
            placeholder={match.length === 0 ? common("none") : undefined}
            value={match}
            maxValues={10}
            onChange={setWanted}
          />
          {creatable.map(({ key, menu: parent }) => (
            <Checkbox
              key={key}
              label={t("createMissing", { menu: parent })}
              checked={create.includes(key)}
              onChange={({ target }) =>
                setTicked(target.checked ? [...create, key] : create.filter((each) => each !== key))
              }
            />
          ))}
          {mode === "update" && (
            <Radio.Group label={t("blanks")} value={blanks} onChange={setBlanks}>
              <Group mt={6}>
                <Radio value="keep" label={t("blanks.keep")} />
                <Radio value="clear" label={t("blanks.clear")} />
              </Group>
            </Radio.Group>
          )}
          <PreviewStep
            key={JSON.stringify([query, chosen.isSettled])}
            mode={mode}
            isReady={chosen.isSettled}
            send={(more) => api(ROUTES[mode], { params: { menu }, query: { ...query, ...more }, body: file })}
            onStarted={onStarted}
          />
        </Stack>
      </Panel>
    </>
  );
}

function RecordFilePage({ mode }: { mode: ImportMode }): ReactNode {
  const menu = usePathParam("menu");
  const { catalog, may } = useSession();
  const chosen = useFile(IMPORT_LIMITS.fileBytes, (body, query) =>
    api(`${ROUTES[mode]}/layout`, { params: { menu }, query, body }),
  );
  const [started, setStarted] = useState<Queued>();
  const [isDone, setDone] = useState(false);
  const stored = findRecordMenu(catalog, menu);
  const [own, list] = [menu, stored?.sublistOf?.menu ?? menu].map((key) => findMenu(catalog, key));
  if (!stored || !own || !list) return <ProblemPage error={localProblem(404, "not-found")} />;
  if (!may(menu, mode)) return <Refused menu={menu} action={mode} />;

  const parent = { href: `/records/${list.key}`, label: named(list.label) };
  const toList = (
    <Button component={Link} href={parent.href} variant="default">
      {t("toList")}
    </Button>
  );
  return (
    <Page
      title={t(`title.${mode}`, { menu: named(own.label) })}
      description={t(started ? "goesOn" : `about.${mode}`)}
      parent={parent}
      width="form"
    >
      {started ? (
        <>
          <Panel title={t("result")} actions={toList}>
            <TaskProgress id={started.id} onEnded={({ state }) => setDone(state === "done")} />
          </Panel>
          {isDone && menu === "person" && mode === "import" && <ResumesNext chosen={chosen} />}
        </>
      ) : (
        <>
          <FilePanel chosen={chosen} limits={IMPORT_LIMITS} />
          {chosen.file && chosen.layout && (
            <Steps
              menu={menu}
              mode={mode}
              file={chosen.file}
              chosen={chosen}
              layout={chosen.layout}
              onStarted={setStarted}
            />
          )}
        </>
      )}
    </Page>
  );
}

export function ImportPage(): ReactNode {
  return <RecordFilePage mode="import" />;
}

export function UpdatePage(): ReactNode {
  return <RecordFilePage mode="update" />;
}

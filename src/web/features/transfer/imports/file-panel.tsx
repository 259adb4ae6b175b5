import { Box, Checkbox, Group, Loader, NumberInput, Radio, Select, SimpleGrid, Stack, Text } from "@mantine/core";
import { IconFileSpreadsheet } from "@tabler/icons-react";
import type { DragEvent, ReactNode } from "react";
import type { EncodingReading, ReadOptions } from "../../../../model/api/transfer/imports.ts";
import { ENCODINGS, type Encoding, SEPARATORS, type Separator } from "../../../../model/import/reading.ts";
import { problemOf } from "../../../api/client.ts";
import { ChooseFiles } from "../../../controls/choose-files.tsx";
import { Panel } from "../../../controls/page.tsx";
import { Empty, ProblemAlert } from "../../../controls/states.tsx";
import { common } from "../../../text/common.ts";
import { SkippedRows } from "./findings.tsx";
import { t } from "./text.ts";
import type { ChosenFile } from "./use-file.ts";

const ACCEPTED = ".csv,.tsv,.txt,.xlsx,.xlsm,.xls";

/** What was detected, each of which can be overridden. */
function Reading({ chosen: { layout, options, error, set } }: { chosen: ChosenFile }): ReactNode {
  // Reading the file differently gives different columns, so the fields chosen for the old ones are dropped.
  const reread = (change: ReadOptions): void =>
    set({ columns: undefined, headerRow: undefined, noHeader: undefined, ...change });
  const shown = { ...layout, ...Object.fromEntries(Object.entries(options).filter(([, value]) => value)) };
  const select = (key: "sheet" | "encoding" | "separator", data: string[] | { value: string; label: string }[]) => (
    <Select
      label={t(key)}
      data={data}
      value={shown[key] ?? null}
      allowDeselect={false}
      onChange={(value) => reread({ [key]: value })}
    />
  );
  const isText = layout ? !layout.sheets : Boolean(error) && problemOf(error).code.endsWith("-encoding");
  const separators = (Object.keys(SEPARATORS) as Separator[]).map((value) => ({
    value,
    label: t(`separator.${value}`),
  }));
  const hasNoHeader = options.noHeader ?? shown.headerRow === 0;
  if (!layout && !isText) return null;
  return (
    <SimpleGrid cols={{ base: 1, xs: 3 }} spacing="sm">
      {layout?.sheets && select("sheet", layout.sheets)}
      {isText &&
        select(
          "encoding",
          Object.entries(ENCODINGS).map(([value, label]) => ({ value, label })),
        )}
      {layout?.separator && select("separator", separators)}
      {layout && (
        <Stack gap="xs">
          <NumberInput
            label={t("headerRow")}
            min={1}
            allowDecimal={false}
            disabled={hasNoHeader}
            value={hasNoHeader ? "" : shown.headerRow}
            onChange={(row) => typeof row === "number" && reread({ headerRow: row })}
          />
          <Checkbox
            label={t("noHeader")}
            checked={hasNoHeader}
            onChange={({ target }) => reread(target.checked ? { noHeader: true } : { headerRow: 1 })}
          />
        </Stack>
      )}
    </SimpleGrid>
  );
}

/** Where the code page is in doubt, the user picks the reading in which the names are spelt right. */
function CodePages({ chosen: { error, set } }: { chosen: ChosenFile }): ReactNode {
  const readings = (error ? problemOf(error).readings : undefined) as EncodingReading[] | undefined;
  if (!readings?.length) return null;
  return (
    <Radio.Group label={t("whichReading")} value={null} onChange={(name) => set({ encoding: name as Encoding })}>
      <Stack gap="xs" mt={6}>
        {readings.map(({ encoding, text }) => (
          <Radio key={encoding} value={encoding} label={<bdi>{text}</bdi>} description={ENCODINGS[encoding]} />
        ))}
      </Stack>
    </Radio.Group>
  );
}

interface FilePanelProps {
  chosen: ChosenFile;
  limits: { fileBytes: number; rows: number };
}

export function FilePanel({ chosen, limits }: FilePanelProps): ReactNode {
  const { file, layout, error, isReading, choose } = chosen;
  const drop = (event: DragEvent): void => {
    event.preventDefault();
    const [dropped] = event.dataTransfer.files;
    if (dropped) choose(dropped);
  };
  const button = (
    <ChooseFiles accept={ACCEPTED} variant={file ? "default" : "filled"} onChoose={([next]) => next && choose(next)}>
      {t(file ? "chooseAnother" : "chooseFile")}
    </ChooseFiles>
  );
  return (
    <Box onDragOver={(event) => event.preventDefault()} onDrop={drop}>
      <Panel title={t("file")} actions={file && button}>
        {file ? (
          <Stack gap="sm">
            <Group gap="xs" wrap="nowrap">
              <IconFileSpreadsheet size={18} aria-hidden />
              <Text fw={500} truncate>
                {file.name}
              </Text>
              <Text c="dimmed" flex="none">
                {layout && t("rows", { count: layout.rows })}
              </Text>
              {isReading && (
                <Group role="status" aria-label={common("loading")}>
                  <Loader size="xs" />
                </Group>
              )}
            </Group>
            <ProblemAlert error={error} labelOf={(field) => (field === "headerRow" ? t(field) : field)} />
            <CodePages chosen={chosen} />
            <Reading chosen={chosen} />
            <SkippedRows rows={layout?.skippedRows} />
          </Stack>
        ) : (
          <Empty
            icon={IconFileSpreadsheet}
            title={t("dropHere")}
            hint={t("limits", { megabytes: limits.fileBytes / 2 ** 20, rows: limits.rows })}
          >
            {button}
          </Empty>
        )}
      </Panel>
    </Box>
  );
}

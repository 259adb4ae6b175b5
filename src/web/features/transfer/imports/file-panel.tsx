import { Box, Group, Loader, NumberInput, Select, SimpleGrid, Stack, Text } from "@mantine/core";
import { IconFileSpreadsheet } from "@tabler/icons-react";
import type { DragEvent, ReactNode } from "react";
import type { ReadOptions } from "../../../../model/api/transfer/imports.ts";
import { ENCODINGS, SEPARATORS, type Separator } from "../../../../model/import/reading.ts";
import { problemOf } from "../../../api/client.ts";
import { ChooseFiles } from "../../../controls/choose-files.tsx";
import { Panel } from "../../../controls/page.tsx";
import { Empty, ProblemAlert } from "../../../controls/states.tsx";
import { common } from "../../../text/common.ts";
import { t } from "./text.ts";
import type { ChosenFile } from "./use-file.ts";

const ACCEPTED = ".csv,.tsv,.txt,.xlsx,.xlsm,.xls";

/** What was detected, each of which can be overridden. */
function Reading({ chosen: { layout, options, error, set } }: { chosen: ChosenFile }): ReactNode {
  // Reading the file differently gives different columns, so the fields chosen for the old ones are dropped.
  const reread = (change: ReadOptions): void => set({ columns: undefined, headerRow: undefined, ...change });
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
        <NumberInput
          label={t("headerRow")}
          min={1}
          allowDecimal={false}
          value={shown.headerRow}
          onChange={(row) => typeof row === "number" && reread({ headerRow: row })}
        />
      )}
    </SimpleGrid>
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
            <Reading chosen={chosen} />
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

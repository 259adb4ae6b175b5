import { Alert, Box, Group, Radio, Select, SimpleGrid, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { FileLayout, Question } from "../../../../model/api/transfer/imports.ts";
import type { DateOrder, DecimalMark } from "../../../../model/import/reading.ts";
import { Panel } from "../../../controls/page.tsx";
import { joinList, named } from "../../../text/define.ts";
import { t } from "./text.ts";
import type { ChosenFile } from "./use-file.ts";

function Asking({ question, chosen }: { question: Question; chosen: ChosenFile }): ReactNode {
  const { option, column, example, answers, answered } = question;
  return (
    <Alert color={answered ? "gray" : "yellow"} p="sm" role="none">
      <Radio.Group
        label={t("question", { column, example })}
        value={chosen.options[option] ?? null}
        onChange={(answer) => chosen.set({ [option]: answer })}
      >
        <Group mt={6}>
          {(answers as (DateOrder | DecimalMark)[]).map((answer) => (
            <Radio key={answer} value={answer} label={t(`answer.${answer}`)} />
          ))}
        </Group>
      </Radio.Group>
    </Alert>
  );
}

interface ColumnsPanelProps {
  chosen: ChosenFile;
  layout: FileLayout;
  actions?: ReactNode;
}

export function ColumnsPanel({
  chosen,
  layout: { columns, fields, questions },
  actions,
}: ColumnsPanelProps): ReactNode {
  const keys = columns.map(({ field }, index) => chosen.options.columns?.[index] ?? field ?? "");
  const data = fields.map(({ key, label }) => ({ value: key, label: named(label) }));
  const send = (column: number, key: string): void => {
    const canJoin = fields.some((field) => field.key === key && field.canJoin);
    const others = keys.map((other) => (other === key && !canJoin ? "" : other));
    chosen.set({ columns: others.with(column, key) });
  };
  const unmatched = columns.filter(({ header, samples }, index) => !keys[index] && (header || samples.length > 0));
  // A link can also be filled from one of its keys, such as person.email.
  const filled = keys.map((key) => key.split(".", 1).join());
  const missing = fields.filter(({ key, required }) => required && !filled.includes(key));
  // One answer holds for every column that needs one.
  const asked = questions.filter(
    ({ option }, index) => questions.findIndex((each) => each.option === option) === index,
  );
  const line = { cols: { base: 1, xs: 3 }, spacing: "sm", verticalSpacing: 4, px: "md", py: 6 };
  return (
    <Panel title={t("columns")} actions={actions} flush>
      <SimpleGrid {...line} visibleFrom="xs" c="dimmed" fz="xs" aria-hidden>
        {(["column", "examples", "field"] as const).map((key) => (
          <span key={key}>{t(key)}</span>
        ))}
      </SimpleGrid>
      {columns.map(({ letter, header, samples }, index) => (
        <SimpleGrid key={letter} {...line} style={{ alignItems: "center", borderTop: "var(--border)" }}>
          <Group gap="xs" wrap="nowrap">
            <Text c="dimmed" miw={16} flex="none">
              {letter}
            </Text>
            <Text fw={500} truncate>
              {header}
            </Text>
          </Group>
          <Box c="dimmed" fz="xs" style={{ whiteSpace: "pre", overflow: "hidden", textOverflow: "ellipsis" }}>
            {samples
              .map(({ text, read = text }) =>
                read === text ? text : t("readAs", { text, read: read.replace("T", " ") }),
              )
              .map((sample) => sample.replaceAll("\n", " "))
              .join("\n")}
          </Box>
          <Select
            aria-label={t("fieldFor", { column: header || letter })}
            placeholder={t("leftOut")}
            data={data}
            value={keys[index] || null}
            searchable
            clearable
            onChange={(key) => send(index, key ?? "")}
          />
        </SimpleGrid>
      ))}
      {unmatched.length + missing.length + asked.length > 0 && (
        <Stack gap="xs" p="md" style={{ borderTop: "var(--border)" }}>
          {unmatched.length > 0 && (
            <Text c="dimmed">
              {t("unmatched", { columns: joinList(unmatched.map(({ header, letter }) => header || letter)) })}
            </Text>
          )}
          {missing.length > 0 && (
            <Alert color="yellow" p="sm">
              {t("missing", { fields: joinList(missing.map(({ label }) => named(label))) })}
            </Alert>
          )}
          {asked.map((question) => (
            <Asking key={question.option} question={question} chosen={chosen} />
          ))}
        </Stack>
      )}
    </Panel>
  );
}

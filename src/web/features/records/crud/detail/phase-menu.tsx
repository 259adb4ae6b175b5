import { Group, Menu, UnstyledButton } from "@mantine/core";
import { IconChevronDown } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { RecordView } from "../../../../../model/api/records/records.ts";
import type { Option } from "../../../../../model/catalog.ts";
import { api } from "../../../../api/client.ts";
import { useAction } from "../../../../api/hooks.ts";
import { optionChoices } from "../../../../controls/fields/field-input.tsx";
import { notifyProblem } from "../../../../controls/notify.tsx";
import { PhaseBadge } from "../../../../controls/record-link.tsx";
import { t } from "../text.ts";

/** The phase, which whoever may edit the record can change without opening the form. */
export function PhaseMenu({ record, phases }: { record: RecordView; phases: Option[] }): ReactNode {
  const { menu, id, phase, can } = record;
  const move = useAction(
    (next: string) => api("PATCH /records/:menu/:id", { params: { menu, id }, body: { phase: next } }),
    {
      onError: notifyProblem,
    },
  );
  const badge = <PhaseBadge menu={menu} phase={phase} />;
  if (!can.includes("edit") || phase === null) return badge;
  return (
    <Menu position="bottom-start">
      <Menu.Target>
        <UnstyledButton title={t("changePhase")}>
          <Group gap={2} wrap="nowrap">
            {badge}
            <IconChevronDown size={14} aria-hidden />
          </Group>
        </UnstyledButton>
      </Menu.Target>
      <Menu.Dropdown miw={160}>
        {optionChoices(phases).map(({ value, label }) => (
          <Menu.Item key={value} disabled={value === phase} onClick={() => move.mutate(value)}>
            {label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

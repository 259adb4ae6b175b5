import { ActionIcon, Group, MultiSelect, Select } from "@mantine/core";
import { IconX } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { DuplicateRule } from "../../../../model/api/records/duplicates.ts";
import type { RecordMenu } from "../../../../model/catalog.ts";
import { isComparable, MAX_RULE_FIELDS } from "../../../../model/duplicates.ts";
import { filterByName } from "../../../controls/directory-selects.tsx";
import { named } from "../../../text/define.ts";
import { t } from "./text.ts";

interface RuleRowProps {
  menu: RecordMenu;
  rule: DuplicateRule;
  number: number;
  error?: string;
  onChange(change: Partial<DuplicateRule>): void;
  onRemove(): void;
}

export function RuleRow({ menu, rule, number, error, onChange, onRemove }: RuleRowProps): ReactNode {
  const fields = menu.fields
    .filter((field) => isComparable(field) && (!field.retired || rule.fields.includes(field.key)))
    .map(({ key, label, retired }) => ({
      value: key,
      label: retired ? t("retiredField", { name: named(label) }) : named(label),
    }));
  return (
    <Group role="group" aria-label={t("rule", { number })} gap="xs" align="flex-start">
      <MultiSelect
        flex="10 1 260px"
        searchable
        filter={filterByName}
        label={t("fields")}
        maxValues={MAX_RULE_FIELDS}
        data={fields}
        value={rule.fields}
        error={error && (rule.fields.length === 0 ? t("needsField") : error)}
        onChange={(keys) => onChange({ fields: keys })}
      />
      <Group flex="1 1 340px" gap="xs" wrap="nowrap" align="flex-end">
        {rule.fields.length > 1 && (
          <Select
            flex={1.15}
            allowDeselect={false}
            label={t("match")}
            data={(["all", "any"] as const).map((value) => ({ value, label: t(`match.${value}`) }))}
            value={rule.match}
            onChange={(match) => onChange({ match: match === "any" ? match : "all" })}
          />
        )}
        <Select
          flex={1}
          allowDeselect={false}
          label={t("action")}
          data={(["warn", "block"] as const).map((value) => ({ value, label: t(`action.${value}`) }))}
          value={rule.action}
          onChange={(action) => onChange({ action: action === "block" ? action : "warn" })}
        />
        <ActionIcon mb={4} aria-label={t("removeRule", { number })} onClick={onRemove}>
          <IconX size={16} />
        </ActionIcon>
      </Group>
    </Group>
  );
}

import { Button, Checkbox, Popover, Stack } from "@mantine/core";
import { IconColumns3 } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Column } from "../../../../controls/fields/columns.ts";
import { t } from "../text.ts";

interface ColumnChooserProps {
  offered: Column[];
  chosen: string[];
  /** Called without keys, it goes back to the default columns. */
  onChange(keys: string[] | undefined): void;
}

export function ColumnChooser({ offered, chosen, onChange }: ColumnChooserProps): ReactNode {
  return (
    <Popover position="bottom-end" trapFocus returnFocus>
      <Popover.Target>
        <Button variant="default" leftSection={<IconColumns3 size={16} />}>
          {t("columns")}
        </Button>
      </Popover.Target>
      <Popover.Dropdown mah="70dvh" style={{ overflowY: "auto" }}>
        <Checkbox.Group aria-label={t("columns")} value={chosen} onChange={onChange}>
          <Stack gap="xs">
            {offered.map(({ key, label }) => (
              <Checkbox key={key} value={key} label={label} />
            ))}
          </Stack>
        </Checkbox.Group>
        <Button variant="subtle" size="xs" mt="xs" onClick={() => onChange(undefined)}>
          {t("resetColumns")}
        </Button>
      </Popover.Dropdown>
    </Popover>
  );
}

import { ActionIcon, Button, Menu } from "@mantine/core";
import { IconChevronDown, IconDots } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { common } from "../text/common.ts";

/** A button that opens `Menu.Item`s. By default it says "More". */
export function ButtonMenu({ label, children }: { label?: string; children: ReactNode }): ReactNode {
  return (
    <Menu>
      <Menu.Target>
        <Button variant="default" rightSection={<IconChevronDown size={14} />}>
          {label ?? common("more")}
        </Button>
      </Menu.Target>
      <Menu.Dropdown miw={180}>{children}</Menu.Dropdown>
    </Menu>
  );
}

/** The `Menu.Item`s of one row of a table. */
export function RowMenu({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <Menu>
      <Menu.Target>
        <ActionIcon display="flex" aria-label={common("actionsFor", { name })}>
          <IconDots size={16} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown miw={180}>{children}</Menu.Dropdown>
    </Menu>
  );
}

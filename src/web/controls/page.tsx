import { Anchor, Box, Group, Paper, Stack, Table, Text, Title, VisuallyHidden } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import { type ReactNode, useId } from "react";
import { common } from "../text/common.ts";
import { Link } from "./link.tsx";

const WIDTHS = { form: 760, reading: 1120, full: undefined };

interface PageProps {
  title: string;
  /** The page above this one. */
  parent?: { href: string; label: string };
  /** Stands beside the title: a count or a badge. */
  beside?: ReactNode;
  description?: string;
  actions?: ReactNode;
  width?: keyof typeof WIDTHS;
  children: ReactNode;
}

/** The frame of every screen. */
export function Page({ title, parent, beside, description, actions, width = "full", children }: PageProps): ReactNode {
  useDocumentTitle(`${title} · ${common("product")}`);
  return (
    <Stack p={{ base: "sm", sm: "lg" }} maw={WIDTHS[width]}>
      <Box>
        {parent && (
          <Anchor component={Link} href={parent.href} c="dimmed" fz="xs">
            {parent.label}
          </Anchor>
        )}
        <Group justify="space-between" align="flex-start" gap="xs">
          <Group gap="4px 8px" mih={32} miw={0} flex={{ base: "1 1 auto", sm: "1 1 240px" }}>
            <Title order={1} miw={0}>
              {title}
            </Title>
            {beside}
          </Group>
          {actions && (
            <Group gap="xs" mih={32}>
              {actions}
            </Group>
          )}
        </Group>
        {description && (
          <Text c="dimmed" maw={800} mt={{ base: actions ? "xs" : 0, sm: 2 }}>
            {description}
          </Text>
        )}
      </Box>
      {children}
    </Stack>
  );
}

interface PanelProps {
  title: string;
  beside?: ReactNode;
  description?: string;
  actions?: ReactNode;
  /** For a table or a list that runs to the edges. */
  flush?: boolean;
  children?: ReactNode;
}

/** A titled part of a page. */
export function Panel({ title, beside, description, actions, flush, children }: PanelProps): ReactNode {
  const id = useId();
  return (
    <Paper component="section" withBorder aria-labelledby={id} miw={0} style={{ overflow: "hidden" }}>
      <Group
        justify="space-between"
        gap="xs"
        px="md"
        py="xs"
        mih={44}
        style={{ borderBottom: children ? "var(--border)" : undefined }}
      >
        <Box miw={0} flex={description ? "1 1 240px" : "1 1 120px"}>
          <Group gap="xs">
            <Title order={2} id={id} miw={0}>
              {title}
            </Title>
            {beside}
          </Group>
          {description && <Text c="dimmed">{description}</Text>}
        </Box>
        {actions && <Group gap="xs">{actions}</Group>}
      </Group>
      {children && <Box p={flush ? 0 : "md"}>{children}</Box>}
    </Paper>
  );
}

/** Lets a wide table scroll sideways by itself, by keyboard too. */
export function Scrollable({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <Box
      role="group"
      aria-label={label}
      tabIndex={0}
      pos="relative"
      className="mantine-focus-auto"
      style={{ overflowX: "auto" }}
    >
      {children}
    </Box>
  );
}

/** Heads a table's column of buttons, for a screen reader alone. */
export function ActionsHeading(): ReactNode {
  return (
    <Table.Th w={1}>
      <VisuallyHidden>{common("actions")}</VisuallyHidden>
    </Table.Th>
  );
}

import { Box, Group, SimpleGrid, Table, Text } from "@mantine/core";
import type { KeyboardEvent, ReactNode } from "react";
import { ACTION_KEYS, ACTIONS, isBuiltInAction, SECTION_LABELS } from "../../../../model/actions.ts";
import type { Decision, UserAccess } from "../../../../model/api/access/explain.ts";
import { ADMIN_PERMISSIONS, type PermissionRow, rowsOf } from "../../../../model/permissions.ts";
import { Panel, Scrollable } from "../../../controls/page.tsx";
import { permissionName } from "../../../controls/previews/wording.ts";
import { useSession } from "../../../shell/session.ts";
import { named } from "../../../text/define.ts";
import { t as groupText } from "../groups/text.ts";
import { Cell } from "./cell.tsx";
import classes from "./matrix.module.css";
import { t } from "./text.ts";

/** The actions that most menus have. The rest would make a column with one cell in it. */
const COLUMNS: string[] = ACTION_KEYS.filter((action) => action !== "open" && action !== "import-contract");

function heading({ action, label }: PermissionRow): string {
  return action === "import" || action === "update" ? t(action) : named(label);
}

const STEPS: Record<string, [down: number, right: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** An arrow goes to the next decision that way, past the actions that a menu lacks. */
function moveAmongCells(event: KeyboardEvent<HTMLTableElement>): void {
  const step = STEPS[event.key];
  const cell = (event.target as HTMLElement).closest("td");
  if (!step || !cell || event.altKey) return;
  event.preventDefault();
  const { rowIndex } = cell.parentElement as HTMLTableRowElement;
  for (let far = 1; ; far++) {
    const next = event.currentTarget.rows[rowIndex + far * step[0]]?.cells[cell.cellIndex + far * step[1]];
    const button = next?.querySelector("button");
    button?.focus();
    if (button || !next) return;
  }
}

function Listed({ title, access, items }: { title: string; access: UserAccess; items: Decision[] }): ReactNode {
  const { catalog } = useSession();
  if (items.length === 0) return null;
  return (
    <Panel title={title}>
      <SimpleGrid cols={{ base: 1, md: 2, lg: 3 }} verticalSpacing={6}>
        {items.map((decision) => (
          <Group key={decision.permission} gap="xs" wrap="nowrap">
            <Cell access={access} decision={decision} />
            <Text miw={0}>{permissionName(catalog, decision.permission)}</Text>
          </Group>
        ))}
      </SimpleGrid>
    </Panel>
  );
}

interface GridProps {
  title: string;
  description: string;
  access: UserAccess;
  rows: PermissionRow[];
}

/** Some permissions, as menus by actions. */
function Grid({ title, description, access, rows }: GridProps): ReactNode {
  const { catalog } = useSession();
  const decisions = new Map(access.items.map((decision) => [decision.permission, decision]));
  const menus = catalog.menus.filter(({ key }) => rows.some((row) => row.menu === key));
  const columns = COLUMNS.flatMap((action) => rows.find((row) => row.action === action) ?? []);
  return (
    <Panel title={title} description={description} flush>
      <Scrollable label={title}>
        <Table className={classes.matrix} onKeyDown={moveAmongCells}>
          <Table.Thead>
            <Table.Tr>
              <Table.Th className={`${classes.menu} ${classes.heading}`}>{t("menu")}</Table.Th>
              {columns.map((row) => (
                <Table.Th key={row.action} className={classes.heading}>
                  {heading(row)}
                </Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {menus.map((menu) => (
              <Table.Tr key={menu.key}>
                <Table.Th scope="row" className={classes.menu}>
                  <Text inherit lineClamp={2} w="max-content" maw={100} title={named(menu.label)}>
                    {named(menu.label)}
                  </Text>
                </Table.Th>
                {columns.map(({ action }) => {
                  const row = rows.find((each) => each.menu === menu.key && each.action === action);
                  const decision = row && decisions.get(row.key);
                  return <Table.Td key={action}>{decision && <Cell access={access} decision={decision} />}</Table.Td>;
                })}
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </Scrollable>
    </Panel>
  );
}

/** Every decision about one user: menus by actions, then whatever does not fit those grids. */
export function Matrix({ access }: { access: UserAccess }): ReactNode {
  const { catalog } = useSession();
  const inGrid = catalog.menus
    .filter((menu) => !menu.retired && menu.kind !== "app")
    .flatMap((menu) => rowsOf(menu, catalog))
    // A company's own action can have the key of a built-in one that came later.
    .filter(
      ({ action, section }) =>
        COLUMNS.includes(action) && isBuiltInAction(action) && ACTIONS[action].section === section,
    );
  const sharing = inGrid.filter(({ section }) => section === "sharing");
  const usual = inGrid.filter((row) => !sharing.includes(row));
  const rest = access.items.filter(({ permission }) => !inGrid.some((row) => row.key === permission));
  const isSetting = ({ permission }: Decision): boolean => Object.hasOwn(ADMIN_PERMISSIONS, permission);

  return (
    <>
      <Grid title={t("menus")} description={t("legend")} access={access} rows={usual} />
      <Box maw={560}>
        <Grid
          title={named(SECTION_LABELS.sharing)}
          description={groupText("sharingHint")}
          access={access}
          rows={sharing}
        />
      </Box>
      <Listed title={t("others")} access={access} items={rest.filter((each) => !isSetting(each))} />
      <Listed title={t("administration")} access={access} items={rest.filter(isSetting)} />
    </>
  );
}

import { Group, Stack, Text } from "@mantine/core";
import { Fragment, type KeyboardEvent, type ReactNode } from "react";
import { SECTION_LABELS, type Section } from "../../../../model/actions.ts";
import type { Finding } from "../../../../model/api/access/findings.ts";
import { joinList, named } from "../../../text/define.ts";
import { moveFocus } from "./arrows.ts";
import { isTicked } from "./draft.ts";
import { ChangeDot, SideDoorMark } from "./marks.tsx";
import { BoxCell, type CellProps, Result, ScopeSelect } from "./permission-cells.tsx";
import classes from "./permission-table.module.css";
import type { MenuRows, TableRow } from "./table-rows.ts";
import { t } from "./text.ts";

/** Up and down stay in a column of boxes; left and right go between Allow and Deny. */
function moveAmongBoxes(event: KeyboardEvent<HTMLElement>): void {
  const target = event.target as HTMLElement;
  const beside = { ArrowLeft: "allow", ArrowRight: "deny" }[event.key];
  if (!target.dataset.box) return;
  if (beside) target.closest("tr")?.querySelector<HTMLElement>(`input[data-box=${beside}]`)?.focus();
  else moveFocus(event, `input[data-box=${target.dataset.box}]`);
}

function bringIntoView(row: HTMLElement | null): void {
  row?.scrollIntoView({ block: "center" });
}

interface PermissionTableProps extends Pick<CellProps, "boxes" | "onChange"> {
  menu: MenuRows;
  changed: ReadonlySet<string>;
  findings: Finding[];
  /** The row that a link from elsewhere is about. */
  pointedAt?: string;
}

export function PermissionTable({
  menu,
  boxes,
  onChange,
  changed,
  findings,
  pointedAt,
}: PermissionTableProps): ReactNode {
  const cells = (name: string, under: TableRow[]): ReactNode => {
    const props = { name, keys: under.flatMap(({ keys }) => keys), boxes, onChange };
    return (
      <>
        <BoxCell box="allow" {...props} />
        <td className={classes.scope}>{menu.hasScopes && <ScopeSelect {...props} />}</td>
        <BoxCell box="deny" {...props} />
      </>
    );
  };
  const heading = (level: "menu" | "section", name: string, under: TableRow[]): ReactNode => (
    <tr data-level={level}>
      <th scope="row">{name}</th>
      {cells(name, under)}
      <td className={classes.result} />
    </tr>
  );
  const row = (each: TableRow): ReactNode => {
    const { id, name, keys, alsoTakes } = each;
    const bypassed = findings.find(
      ({ closed, permissions }) => closed && keys.some((key) => permissions.includes(key)),
    )?.closed;
    const isPointedAt = id === pointedAt;
    return (
      <tr key={id} data-level="row" data-pointed={isPointedAt || undefined} ref={isPointedAt ? bringIntoView : null}>
        <th scope="row">
          <Group gap="0 6px">
            {name}
            {alsoTakes.length > 0 && (
              <Text span size="xs" c="dimmed">
                {t("alsoTakes", { names: joinList(alsoTakes) })}
              </Text>
            )}
            {keys.some((key) => changed.has(key)) && <ChangeDot />}
            {bypassed && <SideDoorMark bypassed={bypassed} />}
            {keys.every((key) => isTicked(boxes, "allow", key) && isTicked(boxes, "deny", key)) && (
              <Text span size="xs" c="red" fw={500} hiddenFrom="sm">
                {t("denyWins")}
              </Text>
            )}
          </Group>
        </th>
        {cells(name, [each])}
        <td className={classes.result}>
          <Result boxes={boxes} keys={keys} />
        </td>
      </tr>
    );
  };
  return (
    <>
      <table className={classes.table} aria-label={menu.name} onKeyDown={moveAmongBoxes}>
        <thead>
          <tr>
            <th>{t("permission")}</th>
            <th className={classes.box}>{t("allow")}</th>
            <th title={t("scopeHint")}>{t("scope")}</th>
            <th className={classes.box}>{t("deny")}</th>
            <th className={classes.result}>{t("result")}</th>
          </tr>
        </thead>
        <tbody>
          {heading("menu", menu.name, menu.rows)}
          {(Object.keys(SECTION_LABELS) as Section[]).map((section) => {
            const under = menu.rows.filter((each) => each.section === section);
            return (
              <Fragment key={section}>
                {under.length > 0 && heading("section", named(SECTION_LABELS[section]), under)}
                {under.map(row)}
              </Fragment>
            );
          })}
        </tbody>
      </table>
      <Stack gap={6} px="md" py="sm" c="dimmed">
        {menu.hint && <Text size="xs">{menu.hint}</Text>}
        {menu.rows.some(({ section }) => section === "sharing") && <Text size="xs">{t("sharingHint")}</Text>}
        <Text size="xs">{t("rulesHint")}</Text>
        {menu.hasScopes && <Text size="xs">{t("scopeHint")}</Text>}
      </Stack>
    </>
  );
}

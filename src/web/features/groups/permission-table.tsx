import { Badge, Checkbox, Group, Text } from "@mantine/core";
import { IconBan } from "@tabler/icons-react";
import { Fragment, type KeyboardEvent, type ReactNode } from "react";
import type { AllowScope } from "../../../engine/index.ts";
import type { Finding } from "../../../model/api/findings.ts";
import { SECTION_LABELS, type Section } from "../../../model/permissions.ts";
import { common } from "../../text/common.ts";
import { named } from "../../text/define.ts";
import { moveFocus } from "./arrows.ts";
import { type Box, type Boxes, isTicked, withScope, withTicks } from "./draft.ts";
import { ChangeDot, SideDoorMark } from "./marks.tsx";
import classes from "./permission-table.module.css";
import type { MenuRows, TableRow } from "./table-rows.ts";
import { t } from "./text.ts";

const SCOPES = ["all", "department", "own"] as const;

/** A heading and a row are the same thing: some keys, of which all, some or none are ticked. */
interface CellProps {
  name: string;
  keys: string[];
  boxes: Boxes;
  onChange(boxes: Boxes): void;
}

function BoxCell({ name, keys, boxes, onChange, box }: CellProps & { box: Box }): ReactNode {
  const ticked = keys.filter((key) => isTicked(boxes, box, key)).length;
  const isAll = ticked === keys.length;
  const isOverruled = box === "allow" && keys.every((key) => isTicked(boxes, "deny", key));
  const color = box === "deny" ? "red" : "brand";
  return (
    <td className={classes.box}>
      {/* biome-ignore lint/a11y/noLabelWithoutControl: Checkbox draws the input. */}
      <label>
        <Checkbox
          size="xs"
          color={isOverruled ? "gray" : color}
          aria-label={t(`box.${box}`, { name })}
          data-box={box}
          checked={isAll}
          indeterminate={ticked > 0 && !isAll}
          onChange={() => onChange(withTicks(boxes, box, keys, !isAll))}
        />
      </label>
    </td>
  );
}

function ScopeSelect({ name, keys, boxes, onChange }: CellProps): ReactNode {
  const scopes = [...new Set(keys.flatMap((key) => boxes.allow[key] ?? []))];
  if (scopes.length === 0) return null;
  const value = scopes.length === 1 ? scopes[0] : "";
  return (
    <select
      className="mantine-focus-auto"
      aria-label={t("scopeOf", { name })}
      value={value}
      data-narrowed={(value && value !== "all") || undefined}
      data-overruled={keys.every((key) => isTicked(boxes, "deny", key)) || undefined}
      onChange={({ target }) => onChange(withScope(boxes, keys, target.value as AllowScope))}
    >
      {!value && (
        <option value="" disabled>
          {t("mixed")}
        </option>
      )}
      {SCOPES.map((scope) => (
        <option key={scope} value={scope}>
          {common(`scope.${scope}`)}
        </option>
      ))}
    </select>
  );
}

function Result({ boxes, keys }: Pick<CellProps, "boxes" | "keys">): ReactNode {
  const ticks = (box: Box): boolean[] => [...new Set(keys.map((key) => isTicked(boxes, box, key)))];
  const [allows, denies] = [ticks("allow"), ticks("deny")];
  const isAllowed = allows.includes(true);
  if (!denies.includes(false)) {
    return (
      <Badge
        color="red"
        miw="max-content"
        variant={isAllowed ? "filled" : "light"}
        leftSection={<IconBan size={12} aria-hidden />}
      >
        {t(isAllowed ? "denyWins" : "denied")}
      </Badge>
    );
  }
  const plain = isAllowed ? "allowed" : "notSet";
  const state = allows.length > 1 || denies.length > 1 ? "mixed" : plain;
  return (
    <Text size="xs" c={state === "allowed" ? "green" : "dimmed"} pl={10}>
      {t(state)}
    </Text>
  );
}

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
    const { id, name, keys } = each;
    const bypassed = findings.find(
      ({ closed, permissions }) => closed && keys.some((key) => permissions.includes(key)),
    )?.closed;
    const isPointedAt = id === pointedAt;
    return (
      <tr key={id} data-level="row" data-pointed={isPointedAt || undefined} ref={isPointedAt ? bringIntoView : null}>
        <th scope="row">
          <Group gap={6}>
            {name}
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
            <th>{t("scope")}</th>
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
      <Text size="xs" c="dimmed" px="md" py="sm">
        {menu.hint && `${menu.hint} `}
        {t("rulesHint")}
      </Text>
    </>
  );
}

import { Badge, Checkbox, Text } from "@mantine/core";
import { IconBan } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { AllowScope } from "../../../../engine/index.ts";
import { common } from "../../../text/common.ts";
import { type Box, type Boxes, isTicked, withScope, withTicks } from "./draft.ts";
import classes from "./permission-table.module.css";
import { t } from "./text.ts";

const SCOPES = ["all", "department", "own"] as const;

/** Serves a heading and a row alike: both stand for a list of permissions, of which all, some or none are ticked. */
export interface CellProps {
  name: string;
  keys: string[];
  boxes: Boxes;
  onChange(boxes: Boxes): void;
}

export function BoxCell({ name, keys, boxes, onChange, box }: CellProps & { box: Box }): ReactNode {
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

export function ScopeSelect({ name, keys, boxes, onChange }: CellProps): ReactNode {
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

export function Result({ boxes, keys }: Pick<CellProps, "boxes" | "keys">): ReactNode {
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

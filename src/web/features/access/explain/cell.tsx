import { UnstyledButton } from "@mantine/core";
import type { ReactNode } from "react";
import type { Decision, UserAccess } from "../../../../model/api/access/explain.ts";
import { openDialog } from "../../../controls/dialog.tsx";
import { permissionName } from "../../../controls/previews/wording.ts";
import { useSession } from "../../../shell/session.ts";
import classes from "./matrix.module.css";
import { ReasonDialog } from "./reason-dialog.tsx";
import { t } from "./text.ts";

const TONES = {
  all: "green",
  yes: "green",
  department: "brand",
  own: "brand",
  denied: "red",
  no: "yellow",
  blank: undefined,
};

function stateOf({ effective, reason, limitedBy }: Decision): keyof typeof TONES {
  if (reason === "administrator") return "yes";
  if (effective !== "none") return effective;
  if (limitedBy) return "no";
  return reason === "denied" ? "denied" : "blank";
}

/** One decision in a word. It opens its reason. */
export function Cell({ access, decision }: { access: UserAccess; decision: Decision }): ReactNode {
  const { catalog } = useSession();
  const { permission, limitedBy } = decision;
  const state = stateOf(decision);
  const tone = TONES[state];
  const word = `${t(`cell.${state}`)}${limitedBy ? "*" : ""}`;
  return (
    <UnstyledButton
      className={classes.cell}
      c={tone ? `var(--mantine-color-${tone}-light-color)` : "dimmed"}
      bg={tone && `var(--mantine-color-${tone}-light)`}
      aria-label={`${permissionName(catalog, permission)}: ${tone ? word : t("notAllowed")}`}
      onClick={() => openDialog((close) => <ReasonDialog access={access} permission={permission} onClose={close} />)}
    >
      {word}
    </UnstyledButton>
  );
}

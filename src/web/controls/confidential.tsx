import { IconShieldLock } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { RecordName } from "../../model/api/records/records.ts";
import { problemOf } from "../api/client.ts";
import { common } from "../text/common.ts";
import { confirm } from "./dialog.tsx";

/** Stands before the name of a record that is confidential, or hangs on one that is. */
export function ConfidentialMark({ record }: { record: Pick<RecordName, "inConfidence"> }): ReactNode {
  if (!record.inConfidence) return null;
  return (
    <IconShieldLock
      size={15}
      role="img"
      aria-label={common("confidential")}
      title={common("confidential")}
      color="var(--mantine-color-red-text)"
      style={{ flex: "none", marginInlineEnd: 4, verticalAlign: -3 }}
    />
  );
}

/** Asks before `count` confidential records leave in a mail or a file. With none, there is nothing to ask. */
export async function confirmTakingOut(count = 0): Promise<boolean> {
  if (count === 0) return true;
  const body = common("takeOutBody", { count });
  return confirm({ title: common("takeOutTitle"), body, action: common("goOn"), danger: true });
}

/** Sends a change. If that would bring a record out from under a confidential one, it asks, and sends it again. */
export async function askingToDisclose<Result>(send: (disclose?: true) => Promise<Result>): Promise<Result> {
  try {
    return await send();
  } catch (error) {
    const question = { title: common("discloseTitle"), body: common("discloseBody"), action: common("disclose") };
    if (problemOf(error).canDisclose !== true || !(await confirm({ ...question, danger: true }))) throw error;
    return send(true);
  }
}

import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "../../../controls/link.tsx";
import type { Slots } from "../../../shell/feature.ts";
import { useSession } from "../../../shell/session.ts";
import { stopViewing } from "../view-as/switch.ts";
import { accessPath } from "./paths.ts";
import { t } from "./text.ts";

/** Takes an administrator from a refusal, their own or one that they are viewing, to the groups behind it. */
export default function SeeWhy({ problem: { permission, reason } }: Slots["denial"]): ReactNode {
  const { me } = useSession();
  if (!permission) return null;
  if (me.viewer) {
    const refused = reason === "beyond-viewer" ? me.viewer.id : me.id;
    return (
      <Button variant="default" onClick={() => stopViewing(accessPath(refused, permission))}>
        {t("stopAndSeeWhy")}
      </Button>
    );
  }
  if (me.type !== "admin") return null;
  return (
    <Button variant="default" component={Link} href={accessPath(me.id, permission)}>
      {t("seeWhy")}
    </Button>
  );
}

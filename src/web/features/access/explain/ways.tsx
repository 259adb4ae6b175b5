import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { Via } from "../../../../engine/index.ts";
import { useSession } from "../../../shell/session.ts";
import { t } from "./text.ts";

/** How a user came into a group. */
export function MembershipPaths({ via }: { via: Via[] }): ReactNode {
  const { departments, departmentName, formatTime } = useSession();
  const wayIn = (way: Via): string => {
    if (way.kind === "user") return t("way.user");
    const path = way.path
      .toReversed()
      .map((id) => departments.get(id)?.name)
      .join(" › ");
    return t(way.path.length > 1 ? "way.below" : "way.department", {
      department: departmentName(way.department),
      path,
    });
  };
  const ways = via.map((way) =>
    way.until ? t("way.until", { way: wayIn(way), time: formatTime(way.until) }) : wayIn(way),
  );
  return (
    <Text span c="dimmed">
      {[...new Set(ways)].join(" / ")}
    </Text>
  );
}

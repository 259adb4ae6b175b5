import { Badge, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { AuditEntryView } from "../../../../model/api/platform/audit.ts";
import { t } from "./text.ts";

export function Outcome({ entry: { outcome, flagged } }: { entry: AuditEntryView }): ReactNode {
  if (outcome === "allowed" && !flagged)
    return (
      <Text c="dimmed" miw="max-content">
        {t("allowed")}
      </Text>
    );
  return (
    <Badge color={flagged ? "yellow" : "red"} miw="max-content">
      {t(flagged ? "flagged" : "denied")}
    </Badge>
  );
}

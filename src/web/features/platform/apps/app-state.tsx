import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import type { App } from "../../../../model/api/platform/apps.ts";
import { t } from "./text.ts";

export function AppState({ app: { active, tokens } }: { app: App }): ReactNode {
  if (!active) return <Badge miw="max-content">{t("state.off")}</Badge>;
  const canConnect = tokens.some((token) => !token.expired);
  return (
    <Badge miw="max-content" color={canConnect ? "green" : "yellow"}>
      {t(canConnect ? "state.working" : "state.noToken")}
    </Badge>
  );
}

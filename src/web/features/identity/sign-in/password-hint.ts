import type { SetupStatus } from "../../../../model/api/platform/setup.ts";
import { useGet } from "../../../api/hooks.ts";
import { t } from "./text.ts";

/** What to tell a visitor who is choosing a password. */
export function usePasswordHint(): string {
  const limit = useGet<SetupStatus>("/setup").data?.minPasswordLength;
  return limit === undefined ? t("passwordHint") : t("passwordHintWithLimit", { limit });
}

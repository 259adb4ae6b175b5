import { useGet } from "../../../api/hooks.ts";
import { t } from "./text.ts";

/** What to tell a visitor who is choosing a password. */
export function usePasswordHint(): string {
  const limit = useGet("GET /setup").data?.minPasswordLength;
  return limit === undefined ? t("passwordHint") : t("passwordHintWithLimit", { limit });
}

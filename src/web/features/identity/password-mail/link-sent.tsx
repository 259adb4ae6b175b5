import { Alert } from "@mantine/core";
import type { ReactNode } from "react";
import { t } from "./text.ts";

export default function LinkSent(): ReactNode {
  return (
    <Alert color="green" p="sm">
      {t("sent")}
    </Alert>
  );
}

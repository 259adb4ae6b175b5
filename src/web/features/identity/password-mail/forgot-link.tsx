import { Anchor } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "../../../controls/link.tsx";
import { t } from "./text.ts";

export default function ForgotLink(): ReactNode {
  return (
    <Anchor component={Link} href="/forgot-password" fz="sm" ta="center">
      {t("forgot")}
    </Anchor>
  );
}

import { Menu } from "@mantine/core";
import { IconMail } from "@tabler/icons-react";
import { lazy, type ReactNode } from "react";
import { openDialog } from "../../../controls/dialog.tsx";
import type { Slots } from "../../../shell/feature.ts";
import { t } from "./text.ts";

const EmailDialog = lazy(() => import("./email-dialog.tsx"));

export default function EmailItem({ record }: Slots["recordMenuItem"]): ReactNode {
  if (!record.can.includes("email")) return null;
  const open = (): void => openDialog((close) => <EmailDialog record={record} onClose={close} />);
  return (
    <Menu.Item leftSection={<IconMail size={16} />} onClick={open}>
      {t("email")}
    </Menu.Item>
  );
}

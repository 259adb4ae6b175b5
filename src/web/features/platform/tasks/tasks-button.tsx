import { ActionIcon } from "@mantine/core";
import { IconListCheck } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link } from "../../../controls/link.tsx";
import { t } from "./text.ts";

export default function TasksButton(): ReactNode {
  return (
    <ActionIcon component={Link} href="/tasks" size={32} aria-label={t("title")} title={t("title")}>
      <IconListCheck size={18} />
    </ActionIcon>
  );
}

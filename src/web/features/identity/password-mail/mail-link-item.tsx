import { Menu, Text } from "@mantine/core";
import { IconMail } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useGet } from "../../../api/hooks.ts";
import { Link } from "../../../controls/link.tsx";
import { notifyProblem } from "../../../controls/notify.tsx";
import type { Slots } from "../../../shell/feature.ts";
import { mailPasswordLink } from "./mail-link.tsx";
import { t } from "./text.ts";

export default function MailLinkItem({ user }: Slots["userMenuItem"]): ReactNode {
  const ready = useGet("GET /mail/status").data?.ready;
  const title = t(user.hasPassword ? "mailReset" : "mailInvitation");
  const icon = <IconMail size={16} />;
  if (ready === false) {
    return (
      <Menu.Item component={Link} href="/settings/company" leftSection={icon}>
        {title}
        <Text size="xs" c="dimmed">
          {t("needsServer")}
        </Text>
      </Menu.Item>
    );
  }
  return (
    <Menu.Item
      leftSection={icon}
      disabled={!ready || !user.active}
      onClick={() => mailPasswordLink(user).catch(notifyProblem)}
    >
      {title}
    </Menu.Item>
  );
}

import { Menu } from "@mantine/core";
import { IconMail } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { MailStatus } from "../../../model/api/mail.ts";
import { useGet } from "../../api/hooks.ts";
import { Dialog, openDialog } from "../../controls/dialog.tsx";
import type { Slots } from "../../shell/feature.ts";
import { MailedLink } from "../mail/mailed-link.tsx";
import { t } from "./text.ts";

export default function MailLinkItem({ user }: Slots["userMenuItem"]): ReactNode {
  const ready = useGet<MailStatus>("/mail/status").data?.ready;
  const title = t(user.hasPassword ? "mailReset" : "mailInvitation");
  const open = (): void =>
    openDialog((close) => (
      <Dialog title={title} onClose={close}>
        <MailedLink user={user} />
      </Dialog>
    ));
  return (
    <Menu.Item leftSection={<IconMail size={16} />} disabled={!ready || !user.active} onClick={open}>
      {title}
    </Menu.Item>
  );
}

import { Menu, Text } from "@mantine/core";
import { IconLink, IconLogout, IconPencil, IconUserCheck, IconUserOff } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { User } from "../../../../model/api/identity/users.ts";
import { api } from "../../../api/client.ts";
import { RowMenu } from "../../../controls/action-menus.tsx";
import { confirm } from "../../../controls/dialog.tsx";
import { notifyDone, notifyProblem } from "../../../controls/notify.tsx";
import { Slot } from "../../../shell/slot.tsx";
import { common } from "../../../text/common.ts";
import { linkName, showPasswordLink } from "./password-link.tsx";
import { t } from "./text.ts";
import { editUser, reviewUserChange } from "./user-dialog.tsx";

async function signOutEverywhere({ id, name }: User): Promise<void> {
  if (!(await confirm({ title: t("signOut"), body: t("signOutHint", { name }), action: t("signOutAction") }))) return;
  await api("DELETE /users/:id/sessions", { params: { id } });
  notifyDone(t("signedOut", { name }));
}

function switchActive(user: User): Promise<void> {
  const way = user.active ? "deactivate" : "activate";
  return reviewUserChange(
    user,
    { active: !user.active },
    {
      title: t(`${way}Title`, { name: user.name }),
      action: t(way),
      danger: user.active,
      preface: () => user.active && <Text>{t("deactivateHint")}</Text>,
      onDone: () => notifyDone(common("saved")),
    },
  );
}

export function UserMenu({ user }: { user: User }): ReactNode {
  const run = (action: (user: User) => Promise<void>) => () => void action(user).catch(notifyProblem);
  return (
    <RowMenu name={user.name}>
      <Menu.Item leftSection={<IconPencil size={16} />} onClick={() => editUser(user)}>
        {common("edit")}
      </Menu.Item>
      <Slot name="userMenuItem" user={user} />
      <Menu.Item leftSection={<IconLink size={16} />} disabled={!user.active} onClick={run(showPasswordLink)}>
        {linkName(user)}
      </Menu.Item>
      <Menu.Item leftSection={<IconLogout size={16} />} onClick={run(signOutEverywhere)}>
        {t("signOut")}
      </Menu.Item>
      <Menu.Divider />
      <Menu.Item
        color={user.active ? "red" : undefined}
        leftSection={user.active ? <IconUserOff size={16} /> : <IconUserCheck size={16} />}
        onClick={run(switchActive)}
      >
        {t(user.active ? "deactivate" : "activate")}
      </Menu.Item>
    </RowMenu>
  );
}

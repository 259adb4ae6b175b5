import { Avatar, Menu, UnstyledButton, useComputedColorScheme, useMantineColorScheme } from "@mantine/core";
import { IconLogout, IconMoon, IconSun, IconUserCircle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link } from "../controls/link.tsx";
import { useSession } from "./session.ts";
import { signOut } from "./sign-out.ts";
import { t } from "./text.ts";

export function AccountMenu(): ReactNode {
  const { me } = useSession();
  const { toggleColorScheme } = useMantineColorScheme();
  const isDark = useComputedColorScheme() === "dark";
  return (
    <Menu width={240}>
      <Menu.Target>
        <UnstyledButton aria-label={t("accountMenu")}>
          <Avatar size={30} color="brand">
            {[...me.name][0]}
          </Avatar>
        </UnstyledButton>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label>{me.name}</Menu.Label>
        <Menu.Item component={Link} href="/account" leftSection={<IconUserCircle size={16} />}>
          {t("myAccount")}
        </Menu.Item>
        <Menu.Item onClick={toggleColorScheme} leftSection={isDark ? <IconSun size={16} /> : <IconMoon size={16} />}>
          {t(isDark ? "lightScheme" : "darkScheme")}
        </Menu.Item>
        <Menu.Divider />
        <Menu.Item onClick={signOut} leftSection={<IconLogout size={16} />}>
          {t("signOut")}
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}

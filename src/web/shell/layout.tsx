import { Anchor, AppShell, Box, Burger, Group } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { type ReactNode, useEffect } from "react";
import { AccountMenu } from "./account-menu.tsx";
import { Brand } from "./brand.tsx";
import classes from "./layout.module.css";
import { loadMenuItems } from "./menu-item.tsx";
import { Navigation } from "./navigation.tsx";
import { useSession } from "./session.ts";
import { Slot } from "./slot.tsx";
import { t } from "./text.ts";

const NAVBAR_WIDTH = 216;

export function Layout({ children }: { children: ReactNode }): ReactNode {
  const { company } = useSession();
  const [isOpen, { toggle, close }] = useDisclosure();
  useEffect(loadMenuItems, []);
  return (
    <AppShell
      header={{ height: 48 }}
      navbar={{ width: NAVBAR_WIDTH, breakpoint: "sm", collapsed: { mobile: !isOpen } }}
    >
      <AppShell.Header>
        <Anchor href="#content" className={classes.skip}>
          {t("skip")}
        </Anchor>
        <Group h="100%" px="md" gap="xs" wrap="nowrap">
          <Burger
            opened={isOpen}
            onClick={toggle}
            hiddenFrom="sm"
            size="sm"
            aria-label={t("navigation")}
            aria-expanded={isOpen}
          />
          <Box w={NAVBAR_WIDTH} flex="none" visibleFrom="sm">
            <Brand name={company.name} />
          </Box>
          <Group flex={1} gap="xs" wrap="nowrap" justify="flex-end" miw={0}>
            <Slot name="topBar" />
          </Group>
          <AccountMenu />
        </Group>
      </AppShell.Header>
      <AppShell.Navbar
        p="xs"
        className={classes.navbar}
        aria-label={t("navigation")}
        visibleFrom={isOpen ? undefined : "sm"}
        onClick={close}
      >
        <Navigation />
      </AppShell.Navbar>
      <AppShell.Main id="content">
        <Slot name="banner" />
        {children}
      </AppShell.Main>
    </AppShell>
  );
}

import { Center, Group, Paper, Stack } from "@mantine/core";
import { type ReactNode, Suspense } from "react";
import { Loading } from "../controls/states.tsx";
import { Brand } from "./brand.tsx";
import { showLanguage } from "./language.ts";
import { LanguageSwitch } from "./language-switch.tsx";

/** The frame of the pages that come before a sign-in. */
export function Visitor({ children }: { children: ReactNode }): ReactNode {
  return (
    <Center component="main" mih="100dvh" p="md" bg="var(--surface-sunken)">
      <Stack w="100%" maw={400}>
        <Group justify="space-between">
          <Brand />
          <LanguageSwitch onChange={showLanguage} />
        </Group>
        <Paper withBorder p="lg">
          <Suspense fallback={<Loading />}>{children}</Suspense>
        </Paper>
      </Stack>
    </Center>
  );
}

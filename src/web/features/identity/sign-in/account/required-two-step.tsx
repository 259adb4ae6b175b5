import { Button, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { signOut } from "../../../../shell/sign-out.ts";
import { Enrolment } from "./enrolment.tsx";
import { t } from "./text.ts";

/** In place of the workspace, for a user who must use two-step sign-in and does not yet. */
export default function RequiredTwoStep({ onDone }: { onDone(): void }): ReactNode {
  return (
    <Stack gap="sm">
      <Title order={1}>{t("setUpTitle")}</Title>
      <Text c="dimmed">{t("required")}</Text>
      <Enrolment onDone={onDone} />
      <Button variant="subtle" color="gray" onClick={signOut}>
        {t("signOut")}
      </Button>
    </Stack>
  );
}

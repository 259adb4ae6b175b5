import { Box, Group, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { Message } from "../../../../model/api/messaging/mail.ts";
import { joinList } from "../../../text/define.ts";
import { t } from "./text.ts";

export function MessageView({ message, files }: { message: Message; files: string[] }): ReactNode {
  const { to, cc, subject, body } = message;
  const lines = [
    ["to", joinList(to)],
    ["cc", joinList(cc)],
    ["subject", subject],
    ["enclose", joinList(files)],
  ] as const;
  return (
    <Stack gap={4} style={{ overflowWrap: "anywhere" }}>
      {lines
        .filter(([, text]) => text)
        .map(([key, text]) => (
          <Group key={key} gap="xs" wrap="nowrap" align="flex-start">
            <Text c="dimmed" w={88} flex="none">
              {t(key)}
            </Text>
            <Text fw={key === "subject" ? 600 : undefined}>{text}</Text>
          </Group>
        ))}
      <Box fz="sm" mt={4} pt="sm" style={{ borderTop: "var(--border)", whiteSpace: "pre-wrap" }}>
        {body}
      </Box>
    </Stack>
  );
}

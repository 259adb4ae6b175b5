import { Code, Group } from "@mantine/core";
import type { ReactNode } from "react";
import { apiUrl } from "../../../api/client.ts";
import { CopyToClipboard } from "../../../controls/copy-field.tsx";

/** One line with double quotes, which every shell takes. It asks for /me, which answers an app in no group too. */
export function CurlExample({ token }: { token: string }): ReactNode {
  const command = `curl -H "Authorization: Bearer ${token}" "${location.origin}${apiUrl("GET /me")}"`;
  return (
    <Group gap="xs" align="flex-start" wrap="nowrap">
      <Code block flex={1} style={{ whiteSpace: "pre-wrap", overflowWrap: "anywhere", userSelect: "all" }}>
        {command}
      </Code>
      <CopyToClipboard value={command} />
    </Group>
  );
}

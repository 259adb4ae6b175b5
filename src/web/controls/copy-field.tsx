import { Button, CopyButton, Group, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { common } from "../text/common.ts";

/** A link or a token to pass on. It selects itself too, since the clipboard is closed to pages without HTTPS. */
export function CopyField({ label, value }: { label: string; value: string }): ReactNode {
  return (
    <Group gap="xs" align="flex-end" wrap="nowrap">
      <TextInput flex={1} label={label} value={value} readOnly onFocus={(event) => event.target.select()} />
      {window.isSecureContext && (
        <CopyButton value={value}>
          {({ copied, copy }) => (
            <Button variant="default" onClick={copy}>
              {common(copied ? "copied" : "copy")}
            </Button>
          )}
        </CopyButton>
      )}
    </Group>
  );
}

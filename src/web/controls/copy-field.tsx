import { Button, CopyButton, Group, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { common } from "../text/common.ts";

/** Absent on a page without HTTPS, to which the clipboard is closed. */
export function CopyToClipboard({ value }: { value: string }): ReactNode {
  if (!window.isSecureContext) return null;
  return (
    <CopyButton value={value}>
      {({ copied, copy }) => (
        <Button variant="default" flex="none" onClick={copy}>
          {common(copied ? "copied" : "copy")}
        </Button>
      )}
    </CopyButton>
  );
}

/** A link or a token to pass on. It selects itself, for where there is no button. */
export function CopyField({ label, value }: { label: string; value: string }): ReactNode {
  return (
    <Group gap="xs" align="flex-end" wrap="nowrap">
      <TextInput
        flex={1}
        label={label}
        value={value}
        readOnly
        data-autofocus
        onFocus={(event) => event.target.select()}
      />
      <CopyToClipboard value={value} />
    </Group>
  );
}

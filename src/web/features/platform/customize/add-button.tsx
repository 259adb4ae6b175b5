import { Button } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import type { ReactNode } from "react";

export function AddButton({ label, minor, onClick }: { label: string; minor?: boolean; onClick(): void }): ReactNode {
  return (
    <Button variant={minor ? "default" : undefined} leftSection={<IconPlus size={16} />} onClick={onClick}>
      {label}
    </Button>
  );
}

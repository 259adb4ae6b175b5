import { Button, Group } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "../../../controls/link.tsx";
import { t } from "./text.ts";

export function ShowAll({ href }: { href: string }): ReactNode {
  return (
    <Group justify="center" py={6} style={{ borderTop: "var(--border)" }}>
      <Button component={Link} href={href} variant="subtle" size="xs">
        {t("showAll")}
      </Button>
    </Group>
  );
}

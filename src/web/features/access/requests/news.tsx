import { Button } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import type { Icon } from "@tabler/icons-react";
import { useRouter } from "@tanstack/react-router";
import { type ReactNode, useEffect } from "react";
import { Link } from "../../../controls/link.tsx";

/** Asks again on each new page, and on a return to the window. Polling would keep an unattended sign-in alive. */
export function useRefetchOnActivity(refetch: () => unknown, enabled: boolean): void {
  const router = useRouter();
  useEffect(
    () => (enabled ? router.subscribe("onResolved", ({ pathChanged }) => pathChanged && refetch()) : undefined),
    [enabled, router, refetch],
  );
  useWindowEvent("focus", () => enabled && refetch());
}

interface CountButtonProps {
  count: number;
  href: string;
  icon: Icon;
  label: string;
}

/** In the top bar, for as long as something waits for the user. */
export function CountButton({ count, href, icon: Shown, label }: CountButtonProps): ReactNode {
  if (count === 0) return null;
  return (
    <Button
      component={Link}
      href={href}
      variant="light"
      color="yellow"
      size="compact-sm"
      flex="none"
      leftSection={<Shown size={14} />}
      aria-label={label}
      title={label}
    >
      {count}
    </Button>
  );
}

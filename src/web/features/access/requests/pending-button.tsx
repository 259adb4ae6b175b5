import { Button } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { IconKey } from "@tabler/icons-react";
import { useRouter } from "@tanstack/react-router";
import { type ReactNode, useEffect } from "react";
import { useGet } from "../../../api/hooks.ts";
import { Link } from "../../../controls/link.tsx";
import { useSession } from "../../../shell/session.ts";
import { t } from "./text.ts";

/** Tells administrators that someone is waiting. It does not poll, which would keep an unattended sign-in alive. */
export default function PendingButton(): ReactNode {
  const { me } = useSession();
  const enabled = me.type === "admin" && !me.viewer;
  const { data, refetch } = useGet("GET /access-requests", { query: { limit: 0 } }, { enabled });
  const router = useRouter();
  useEffect(
    () => (enabled ? router.subscribe("onResolved", ({ pathChanged }) => pathChanged && refetch()) : undefined),
    [enabled, router, refetch],
  );
  useWindowEvent("focus", () => enabled && refetch());
  const count = data?.total ?? 0;
  if (count === 0) return null;
  const label = t("pendingCount", { count });
  return (
    <Button
      component={Link}
      href="/settings/requests"
      variant="light"
      color="yellow"
      size="compact-sm"
      flex="none"
      leftSection={<IconKey size={14} />}
      aria-label={label}
      title={label}
    >
      {count}
    </Button>
  );
}

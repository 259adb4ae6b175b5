import { Button } from "@mantine/core";
import { IconLayoutKanban } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { findRecordMenu } from "../../../../model/catalog.ts";
import { writeFilters } from "../../../controls/filters/in-address.ts";
import { Link } from "../../../controls/link.tsx";
import type { ListState } from "../../../shell/feature.ts";
import { withQuery } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { t } from "./text.ts";

export default function BoardButton({ menu, search: { q, filters } }: ListState): ReactNode {
  if (findRecordMenu(useSession().catalog, menu)?.key !== "process") return null;
  const href = withQuery(`/records/${menu}/board`, { q, filters: writeFilters(filters) });
  return (
    <Button component={Link} href={href} variant="default" leftSection={<IconLayoutKanban size={16} />}>
      {t("board")}
    </Button>
  );
}

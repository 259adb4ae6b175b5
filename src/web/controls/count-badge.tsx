import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import { common } from "../text/common.ts";

/** A number of records. The server stops counting at a cap. */
export function CountBadge({ total, isCapped }: { total: number; isCapped?: boolean }): ReactNode {
  return <Badge miw="fit-content">{common(isCapped ? "countCapped" : "count", { total })}</Badge>;
}

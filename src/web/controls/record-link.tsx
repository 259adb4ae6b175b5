import { Anchor, Badge, Text } from "@mantine/core";
import { IconLock, IconTrash } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Link as LinkTarget, RecordName } from "../../model/api/records/records.ts";
import { findRecordMenu } from "../../model/catalog.ts";
import { recordPath } from "../shell/location.ts";
import { useSession } from "../shell/session.ts";
import { common } from "../text/common.ts";
import { named } from "../text/define.ts";
import { ConfidentialMark } from "./confidential.tsx";
import { Link } from "./link.tsx";

export function titleOf({ title }: Pick<RecordName, "title">): string {
  return title ?? common("untitled");
}

/** For a place that takes only text, and so cannot show the mark of a confidential record. */
export function markedTitleOf(record: Pick<RecordName, "title" | "inConfidence">): string {
  return record.inConfidence ? common("confidentialName", { name: titleOf(record) }) : titleOf(record);
}

/** Of a title made of several fields, the first. */
export function leadingName(title: string): string {
  return title.split(" · ")[0] ?? title;
}

/** In place of what the user cannot see, or with `deleted` of a record in the bin. */
export function Restricted({ deleted }: { deleted?: boolean }): ReactNode {
  const Icon = deleted ? IconTrash : IconLock;
  return (
    <Text span inherit c="dimmed" style={{ whiteSpace: "nowrap" }}>
      <Icon size={12} aria-hidden style={{ marginInlineEnd: 4, verticalAlign: -1 }} />
      {common(deleted ? "deletedLink" : "restricted")}
    </Text>
  );
}

export function RecordLink({ target, children }: { target: LinkTarget; children?: ReactNode }): ReactNode {
  if ("restricted" in target) return <Restricted deleted={target.deleted} />;
  return (
    <>
      <ConfidentialMark record={target} />
      <Anchor component={Link} href={recordPath(target)}>
        {children ?? titleOf(target)}
      </Anchor>
    </>
  );
}

const PHASE_COLOURS = new Map([
  ...["active", "open", "available", "accepted", "paid", "sent", "done", "placed"].map(
    (key) => [key, "green"] as const,
  ),
  ...["applied", "screening", "interview", "offer", "invoiced", "planned"].map((key) => [key, "brand"] as const),
  ...["on-hold", "queued", "not-sent"].map((key) => [key, "yellow"] as const),
  ...["failed", "refunded"].map((key) => [key, "red"] as const),
]);

export function PhaseBadge({ menu, phase }: { menu: string; phase: string | null }): ReactNode {
  const { catalog } = useSession();
  const option = findRecordMenu(catalog, menu)?.phases.find(({ key }) => key === phase);
  if (!option) return null;
  return <Badge color={PHASE_COLOURS.get(option.key) ?? "gray"}>{named(option.label)}</Badge>;
}

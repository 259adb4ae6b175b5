import { Badge, Box, Text } from "@mantine/core";
import { IconPlug, IconSitemap, IconUser } from "@tabler/icons-react";
import { type ReactNode, useMemo } from "react";
import { matchesQuery } from "../../../../model/folding.ts";
import { type Session, useSession } from "../../../shell/session.ts";
import { joinList } from "../../../text/define.ts";
import { headcounts } from "../../identity/index.ts";
import { t } from "./text.ts";

export const ROW_HEIGHT = 44;
const ICONS = { department: IconSitemap, person: IconUser, app: IconPlug };

/** Someone or something that can be a member. */
export interface Entry {
  id: string;
  kind: keyof typeof ICONS;
  name: string;
  /** A user's departments, or where a department stands and how many it brings in. */
  detail: string;
  /** What a search looks through. */
  words: string;
  isInactive?: boolean;
  /** Departments come first, as a tree, and then users by name. */
  rank: number;
}

function entriesOf(session: Session): Map<string, Entry> {
  const { users, departments, departmentPath } = session;
  const paths = new Map([...departments.keys()].map((id) => [id, departmentPath(id)]));
  const counts = headcounts(session);
  const entries = new Map<string, Entry>();
  for (const [id, words] of [...paths].sort(([, a], [, b]) => a.localeCompare(b))) {
    const { name = "", parent } = departments.get(id) ?? {};
    const detail = [paths.get(parent ?? ""), t("people", { count: counts.get(id) ?? 0 })].filter(Boolean).join(" · ");
    entries.set(id, { id, kind: "department", name, detail, words, rank: entries.size });
  }
  for (const { id, kind, active, departments: own } of users.values()) {
    const name = session.userName(id);
    const detail = kind === "app" ? t("app") : joinList(own.map((each) => paths.get(each) ?? "")) || t("noDepartment");
    entries.set(id, { id, kind, name, detail, words: `${name} ${detail}`, isInactive: !active, rank: entries.size });
  }
  return entries;
}

export function useDirectory(): ReadonlyMap<string, Entry> {
  const session = useSession();
  return useMemo(() => entriesOf(session), [session]);
}

export function isFound({ words }: Entry, query: string): boolean {
  return query === "" || matchesQuery(words, query);
}

export function EntryLines({ entry, children }: { entry: Entry; children?: ReactNode }): ReactNode {
  const Icon = ICONS[entry.kind];
  return (
    <>
      <Icon size={16} color="var(--mantine-color-dimmed)" aria-hidden />
      <Box flex={1} miw={0}>
        <Text truncate lh={1.3} title={entry.name}>
          {entry.name}
        </Text>
        <Text truncate size="xs" c="dimmed" title={entry.detail}>
          {children}
          {entry.detail}
        </Text>
      </Box>
      {entry.isInactive && <Badge>{t("inactive")}</Badge>}
    </>
  );
}

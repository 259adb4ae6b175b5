import { Button, Popover } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { IconAlertTriangle } from "@tabler/icons-react";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useMemo, useState } from "react";
import type { Finding } from "../../../../model/api/access/findings.ts";
import type { GroupChange } from "../../../../model/api/access/groups.ts";
import { api } from "../../../api/client.ts";
import { useUrlState } from "../../../shell/location.ts";
import { withEntries } from "../groups/draft.ts";
import type { Editing } from "../groups/use-draft.ts";
import { FindingLine, findingKey, fixed } from "./finding-line.tsx";
import { t } from "./text.ts";

const PAUSE = 300;

/** The findings of a group as it stands in the editor, asked for whenever the ticking pauses. */
export function useDraftFindings({ base, draft: { members, allow, deny }, ticked, changed }: Editing): Finding[] {
  const id = base?.id;
  // Thousands of members are sent only if they differ from the saved ones.
  const ownMembers = useMemo(
    () => (changed.members ? withEntries(members, [...ticked]) : undefined),
    [changed.members, members, ticked],
  );
  const given = useMemo(
    () => JSON.stringify({ id, members: ownMembers, allow, deny } satisfies GroupChange),
    [id, ownMembers, allow, deny],
  );
  const [json] = useDebouncedValue(given, PAUSE);
  const { data } = useQuery({
    queryKey: ["api", "findings of a draft", json],
    queryFn: () => api("POST /findings/preview", { body: JSON.parse(json) as GroupChange }),
    placeholderData: keepPreviousData,
  });
  // Every group begins empty.
  return (data?.items ?? []).filter(({ kind }) => base || kind !== "empty-group");
}

/** A fix changes only the draft. */
export function DraftFindings({ findings, editing }: { findings: Finding[]; editing: Editing }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const [, setUrl] = useUrlState();
  if (findings.length === 0) return null;
  const mend = (finding: Finding): void => {
    const { fix, permissions } = finding;
    if (fix !== "review" && fix !== "delete-group") editing.change(fixed(editing.draft, finding));
    setUrl(permissions[0] ? { tab: "permissions", row: permissions[0] } : { tab: "members" });
    setOpen(false);
  };
  const wording = ({ kind, fix, group }: Finding): string => {
    if (kind === "empty-group") return t("addMembers");
    return fix === "review" ? t("showRow") : t(`fix.${fix}`, { group: editing.draft.name || group.name });
  };
  return (
    <Popover opened={isOpen} onChange={setOpen} position="top-start" width="min(620px, 92vw)" trapFocus returnFocus>
      <Popover.Target>
        <Button
          variant="light"
          color="yellow"
          flex="none"
          leftSection={<IconAlertTriangle size={14} />}
          onClick={() => setOpen(!isOpen)}
        >
          {t("count", { count: findings.length })}
        </Button>
      </Popover.Target>
      <Popover.Dropdown p={0} mah={360} style={{ overflowY: "auto" }}>
        {findings.map((finding) => (
          <FindingLine
            key={findingKey(finding)}
            finding={{ ...finding, group: { ...finding.group, name: editing.draft.name } }}
          >
            <Button size="xs" variant="default" onClick={() => mend(finding)}>
              {wording(finding)}
            </Button>
          </FindingLine>
        ))}
      </Popover.Dropdown>
    </Popover>
  );
}

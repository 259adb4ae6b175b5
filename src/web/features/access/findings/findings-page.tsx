import { Badge, Button, Divider, Paper } from "@mantine/core";
import { IconShieldCheck } from "@tabler/icons-react";
import { Fragment, type ReactNode } from "react";
import type { Finding } from "../../../../model/api/access/findings.ts";
import { api } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { useFirstFew } from "../../../controls/first-few.tsx";
import { Link } from "../../../controls/link.tsx";
import { notifyDone, notifyProblem } from "../../../controls/notify.tsx";
import { Page, Panel } from "../../../controls/page.tsx";
import { Empty, Loaded } from "../../../controls/states.tsx";
import { common } from "../../../text/common.ts";
import { draftOf } from "../groups/draft.ts";
import { boxPath, groupPath } from "../groups/paths.ts";
import { deleteGroup, saveGroup } from "../groups/saving.ts";
import { StrandedPanel } from "../sharing/stranded-panel.tsx";
import { FindingLine, findingKey, fixed } from "./finding-line.tsx";
import { t } from "./text.ts";

/** The most pressing first. */
const KINDS: Finding["kind"][] = [
  "side-door",
  "new-rows",
  "no-group",
  "closed-menu",
  "cancelled-allow",
  "unused",
  "empty-group",
];
const FIRST = 8;

async function reviewFix(finding: Finding): Promise<void> {
  const onDone = (): void => notifyDone(common("saved"));
  if (finding.fix === "delete-group") return deleteGroup(finding.group, onDone);
  const group = await api("GET /groups/:id", { params: { id: finding.group.id } });
  return saveGroup({ ...draftOf(group), ...fixed(group, finding) }, group, onDone);
}

function FindingRow({ finding }: { finding: Finding }): ReactNode {
  const { group, fix, permissions } = finding;
  const [permission] = permissions;
  const review = useAction(() => reviewFix(finding), { onError: notifyProblem, keepScreen: true });
  const href = permission ? boxPath(group.id, permission) : groupPath(group.id, { tab: "members" });
  return (
    <FindingLine finding={finding}>
      <Button component={Link} href={href} size="xs" variant="subtle">
        {t("openGroup")}
      </Button>
      {fix !== "review" && (
        <Button size="xs" variant="default" loading={review.isPending} onClick={() => review.mutate()}>
          {t(`fix.${fix}`, { group: group.name })}
        </Button>
      )}
    </FindingLine>
  );
}

function KindPanel({ kind, findings }: { kind: Finding["kind"]; findings: Finding[] }): ReactNode {
  const [shown, more] = useFirstFew(findings, FIRST);
  if (findings.length === 0) return null;
  return (
    <Panel
      flush
      title={t(`kind.${kind}`)}
      description={t(`hint.${kind}`)}
      beside={<Badge color="yellow">{findings.length}</Badge>}
    >
      {shown.map((finding, index) => (
        <Fragment key={findingKey(finding)}>
          {index > 0 && <Divider color="var(--mantine-color-default-border)" />}
          <FindingRow finding={finding} />
        </Fragment>
      ))}
      {more}
    </Panel>
  );
}

export default function FindingsPage(): ReactNode {
  const findings = useGet("GET /findings");
  const stranded = useGet("GET /stranded-records");
  return (
    <Page title={t("title")} description={t("description")} width="reading">
      <Loaded query={stranded}>{({ items }) => <StrandedPanel records={items} />}</Loaded>
      <Loaded query={findings}>
        {({ items }) =>
          items.length === 0 && stranded.data?.total === 0 ? (
            <Paper withBorder>
              <Empty icon={IconShieldCheck} title={t("empty")} hint={t("emptyHint")} />
            </Paper>
          ) : (
            KINDS.map((kind) => (
              <KindPanel key={kind} kind={kind} findings={items.filter((each) => each.kind === kind)} />
            ))
          )
        }
      </Loaded>
    </Page>
  );
}

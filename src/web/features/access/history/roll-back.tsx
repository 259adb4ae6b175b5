import { Alert, List, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { LeftOut } from "../../../../model/api/access/previews.ts";
import { api } from "../../../api/client.ts";
import { notifyDone } from "../../../controls/notify.tsx";
import { GroupsTouched, reviewChange } from "../../../controls/previews/review.tsx";
import { abbreviateList, abbreviatePermissions } from "../../../controls/previews/wording.ts";
import { useSession } from "../../../shell/session.ts";
import { t } from "./text.ts";

const MAX_NAMES = 10;

function LeftOutNotice({ leftOut }: { leftOut: LeftOut }): ReactNode {
  const { catalog } = useSession();
  const kinds = (Object.keys(leftOut) as (keyof LeftOut)[]).filter((kind) => leftOut[kind].length > 0);
  const namesOf = (kind: keyof LeftOut): string =>
    kind.endsWith("Permissions")
      ? abbreviatePermissions(catalog, leftOut[kind], MAX_NAMES)
      : abbreviateList(leftOut[kind], MAX_NAMES);
  if (kinds.length === 0) return null;
  return (
    <Alert color="gray" p="sm" role="note" title={t("leftOut")}>
      <List size="sm">
        {kinds.map((kind) => (
          <List.Item key={kind}>{t(`leftOut.${kind}`, { names: namesOf(kind) })}</List.Item>
        ))}
      </List>
    </Alert>
  );
}

export function reviewRollBack(number: number): Promise<void> {
  return reviewChange({
    title: t("rollBackTitle", { number }),
    proposal: { kind: "roll-back", revision: number },
    action: t("rollBackAction"),
    preface: (preview) => (
      <Stack gap={6}>
        <Text c="dimmed">{t("rollBackHint")}</Text>
        <GroupsTouched preview={preview} />
        {preview.leftOut && <LeftOutNotice leftOut={preview.leftOut} />}
      </Stack>
    ),
    save: (query, { basedOn }) =>
      api("POST /policy/revisions/:id/roll-back", { params: { id: String(number) }, query, body: { basedOn } }),
    onDone: () => notifyDone(t("rolledBack")),
  });
}

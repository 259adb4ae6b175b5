import { Alert, Anchor, Badge, Button, Group } from "@mantine/core";
import { IconBan, IconKey } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { AccessRequest } from "../../../../model/api/access/requests.ts";
import { api } from "../../../api/client.ts";
import { useGet } from "../../../api/hooks.ts";
import { openDialog } from "../../../controls/dialog.tsx";
import { Link } from "../../../controls/link.tsx";
import { Page, Panel } from "../../../controls/page.tsx";
import { Empty, Loaded } from "../../../controls/states.tsx";
import { boxPath } from "../groups/paths.ts";
import { DeclineDialog } from "./decline-dialog.tsx";
import { GrantDialog } from "./grant-dialog.tsx";
import { RequestLine } from "./request-line.tsx";
import { t } from "./text.ts";

function PendingRequest({ request }: { request: AccessRequest }): ReactNode {
  const { deniedBy, permission } = request;
  const decline = (answer: string): Promise<unknown> =>
    api("POST /access-requests/:id/decline", { params: { id: request.id }, body: { answer } });
  const notice = deniedBy.length > 0 && (
    <Alert color="yellow" p="xs" mt={6} role="note" icon={<IconBan size={16} />}>
      {t("denyInTheWay")}
      <Group gap="sm">
        {deniedBy.map(({ id, name, permission: denied = permission }) => (
          <Anchor key={id} component={Link} href={boxPath(id, denied)} underline="always">
            {name}
          </Anchor>
        ))}
      </Group>
    </Alert>
  );
  return (
    <RequestLine request={request} notice={notice}>
      <Button
        variant="default"
        onClick={() => openDialog((close) => <DeclineDialog user={request.user} decline={decline} close={close} />)}
      >
        {t("decline")}
      </Button>
      <Button
        disabled={deniedBy.length > 0}
        onClick={() => openDialog((close) => <GrantDialog request={request} close={close} />)}
      >
        {t("grant")}
      </Button>
    </RequestLine>
  );
}

export default function RequestsPage(): ReactNode {
  const pending = useGet("GET /access-requests");
  const decided = useGet("GET /access-requests", { query: { state: "decided" } }).data?.items ?? [];
  return (
    <Page title={t("title")} description={t("description")} width="reading">
      <Loaded query={pending}>
        {({ items, total }) => (
          <Panel flush title={t("state.pending")} beside={<Badge>{total}</Badge>}>
            {items.length === 0 && <Empty icon={IconKey} title={t("nonePending")} />}
            {items.map((request) => (
              <PendingRequest key={request.id} request={request} />
            ))}
          </Panel>
        )}
      </Loaded>
      {decided.length > 0 && (
        <Panel flush title={t("decided")}>
          {decided.map((request) => (
            <RequestLine key={request.id} request={request} />
          ))}
        </Panel>
      )}
    </Page>
  );
}

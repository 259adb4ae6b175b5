import { Alert, Anchor, Badge, Button, Group, Textarea } from "@mantine/core";
import { IconBan, IconKey } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { AccessRequest } from "../../../../model/api/access/requests.ts";
import { api } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { Dialog, openDialog } from "../../../controls/dialog.tsx";
import { Form, FormButtons, useFields } from "../../../controls/form.tsx";
import { Link } from "../../../controls/link.tsx";
import { Page, Panel } from "../../../controls/page.tsx";
import { Empty, Loaded, ProblemAlert } from "../../../controls/states.tsx";
import { useSession } from "../../../shell/session.ts";
import { boxPath } from "../groups/paths.ts";
import { GrantDialog } from "./grant-dialog.tsx";
import { RequestLine } from "./request-line.tsx";
import { t } from "./text.ts";

function DeclineDialog({ request, close }: { request: AccessRequest; close(): void }): ReactNode {
  const { userName } = useSession();
  const { values, text } = useFields({ answer: "" });
  const decline = useAction(
    () => api("POST /access-requests/:id/decline", { params: { id: request.id }, body: values }),
    { onDone: close },
  );
  return (
    <Dialog title={t("declineTitle", { name: userName(request.user) })} onClose={close}>
      <Form onSubmit={decline.mutate}>
        <ProblemAlert error={decline.error} shownAt={["answer"]} />
        <Textarea label={t("answer")} rows={3} data-autofocus {...text("answer", decline.error)} />
        <FormButtons busy={decline.isPending} label={t("decline")} danger onCancel={close} />
      </Form>
    </Dialog>
  );
}

function PendingRequest({ request }: { request: AccessRequest }): ReactNode {
  const { deniedBy, permission } = request;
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
        onClick={() => openDialog((close) => <DeclineDialog request={request} close={close} />)}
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

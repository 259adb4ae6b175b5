import { Anchor, Button, NativeSelect, Select, Text } from "@mantine/core";
import { IconUsersGroup } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { GroupSummary } from "../../../../model/api/access/groups.ts";
import type { AccessRequest } from "../../../../model/api/access/requests.ts";
import { api } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { Dialog } from "../../../controls/dialog.tsx";
import { filterByName } from "../../../controls/directory-selects.tsx";
import { TimeInput } from "../../../controls/fields/typed-inputs.tsx";
import { Form, FormButtons, useFields } from "../../../controls/form.tsx";
import { Link } from "../../../controls/link.tsx";
import { reviewChange } from "../../../controls/previews/review.tsx";
import { permissionName } from "../../../controls/previews/wording.ts";
import { Empty, Loaded, ProblemAlert } from "../../../controls/states.tsx";
import { withQuery } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { faultAt } from "../../../text/problem-text.ts";
import { NEW_GROUP_PATH } from "../groups/paths.ts";
import { periodText } from "../groups/period.tsx";
import { endOf, PERIODS, type PeriodChoice } from "./periods.ts";
import { t } from "./text.ts";

interface Choice extends PeriodChoice {
  group: string | null;
}

function newGroupPath({ permission }: AccessRequest): string {
  return withQuery(NEW_GROUP_PATH, { row: permission });
}

interface GrantProps {
  request: AccessRequest;
  close(): void;
}

function GrantForm({
  request,
  close,
  title,
  groups,
}: GrantProps & { title: string; groups: GroupSummary[] }): ReactNode {
  const session = useSession();
  const { values, set } = useFields<Choice>({ group: null, period: "week", until: null });
  const review = useAction(
    () => {
      const grant = { group: values.group ?? "", until: endOf(values) };
      const groupName = groups.find(({ id }) => id === grant.group)?.name;
      return reviewChange({
        title,
        proposal: { kind: "grant-request", id: request.id, ...grant },
        action: t("grant"),
        preface: () => (
          <Text>{t("joins", { group: groupName, period: periodText(session, grant) || t("period.always") })}</Text>
        ),
        save: (query) => api("POST /access-requests/:id/grant", { params: { id: request.id }, query, body: grant }),
        onDone: close,
      });
    },
    { keepScreen: true },
  );
  return (
    <Form onSubmit={review.mutate}>
      <ProblemAlert error={review.error} shownAt={["group", "until"]} />
      <Text c="dimmed" lineClamp={4} style={{ whiteSpace: "pre-wrap" }}>
        {t("theirReason", { reason: request.reason })}
      </Text>
      <Select
        label={t("group")}
        description={t("groupHint")}
        placeholder={t("chooseGroup")}
        searchable
        filter={filterByName}
        data={groups.map(({ id, name }) => ({ value: id, label: name }))}
        value={values.group}
        error={faultAt(review.error, "group")}
        onChange={(group) => set({ group })}
      />
      <Anchor component={Link} href={newGroupPath(request)} onClick={close} fz="xs" mt={-4}>
        {t("narrowerGroup")}
      </Anchor>
      <NativeSelect
        label={t("period")}
        data={PERIODS.map((value) => ({ value, label: t(`period.${value}`) }))}
        value={values.period}
        onChange={({ target }) => set({ period: target.value as Choice["period"] })}
      />
      {values.period === "custom" && (
        <TimeInput
          label={t("until")}
          value={values.until}
          error={faultAt(review.error, "until")}
          onChange={(until) => set({ until })}
        />
      )}
      <FormButtons busy={review.isPending} label={common("next")} onCancel={close} />
    </Form>
  );
}

export function GrantDialog({ request, close }: GrantProps): ReactNode {
  const { catalog, userName } = useSession();
  const { user, permission } = request;
  const groups = useGet("GET /group-summaries", { query: { allowing: permission } });
  const title = t("grantTitle", { name: userName(user), permission: permissionName(catalog, permission) });
  return (
    <Dialog title={title} onClose={close}>
      <Loaded query={groups}>
        {({ items }) =>
          items.length > 0 ? (
            <GrantForm request={request} close={close} title={title} groups={items} />
          ) : (
            <Empty icon={IconUsersGroup} title={t("noGroup")}>
              <Button component={Link} href={newGroupPath(request)} onClick={close}>
                {t("newGroup")}
              </Button>
            </Empty>
          )
        }
      </Loaded>
    </Dialog>
  );
}

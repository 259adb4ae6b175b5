import { Button, Text } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { RecordView } from "../../../../../model/api/records/records.ts";
import { type Field, linksTo, type RecordMenu } from "../../../../../model/catalog.ts";
import type { Filter } from "../../../../../model/filters.ts";
import { useGet } from "../../../../api/hooks.ts";
import { CountBadge } from "../../../../controls/count-badge.tsx";
import { usableColumns } from "../../../../controls/fields/columns.ts";
import { writeFilters } from "../../../../controls/filters/in-address.ts";
import { Link } from "../../../../controls/link.tsx";
import { Panel } from "../../../../controls/page.tsx";
import { ProblemAlert } from "../../../../controls/states.tsx";
import { withQuery } from "../../../../shell/location.ts";
import { type Session, useSession } from "../../../../shell/session.ts";
import { named } from "../../../../text/define.ts";
import { defaultColumns, offeredColumns } from "../list/columns.ts";
import { type SummaryColumn, SummaryTable } from "../summary-table.tsx";
import { t } from "../text.ts";

const ROWS = 10;
const OWN_COLUMNS = 3;

/** What a row tells of its other parent: beside a Job's Process, what the candidate asks for. */
const PARENT_FIELDS = new Map([
  ["job", ["client"]],
  ["resume", ["desiredSalary"]],
]);

interface Relation {
  menu: RecordMenu;
  field: Field;
}

function columnsOf(session: Session, { menu, field }: Relation): SummaryColumn[] {
  const usual = defaultColumns(offeredColumns(session, menu.key, menu), menu);
  const ofParents = menu.fields
    .filter((link) => link.required && link.key !== field.key && session.may(link.target ?? "", "list"))
    .flatMap(({ key: via, target = "" }) =>
      usableColumns(session, target)
        .filter((column) => column.field?.list && PARENT_FIELDS.get(target)?.includes(column.key))
        .map((column) => ({ ...column, via })),
    );
  const own = usual.filter((column) => column.field && column.key !== field.key && column.key !== "kana");
  return [...usual.filter(({ key }) => key === "phase"), ...ofParents, ...own.slice(0, OWN_COLUMNS)];
}

function RelatedList({ parent, title, ...relation }: Relation & { parent: RecordView; title: string }): ReactNode {
  const session = useSession();
  const { menu, field } = relation;
  const filters: Filter[] = [{ field: field.key, op: "is", value: parent.id }];
  const { data, error } = useGet("GET /records/:menu", { params: { menu: menu.key }, query: { filters, limit: ROWS } });
  // A child shares the links that its parent has: a Recruiter's new Job is for the same Client.
  const shared = menu.fields.filter(
    ({ key, target }) => target && parent.links[key] && "id" in parent.links[key] && parent.links[key].menu === target,
  );
  const given = {
    ...Object.fromEntries(shared.map(({ key }) => [key, String(parent.values[key])])),
    [field.key]: parent.id,
  };
  const actions = (
    <>
      {data?.next && (
        <Button
          component={Link}
          href={withQuery(`/records/${menu.key}`, { filters: writeFilters(filters) })}
          variant="subtle"
          size="xs"
        >
          {t("showAll")}
        </Button>
      )}
      {session.may(menu.key, "new") && (
        <Button
          component={Link}
          href={withQuery(`/records/${menu.key}/new`, given)}
          variant="default"
          size="xs"
          leftSection={<IconPlus size={14} />}
        >
          <Text span inherit truncate maw={200}>
            {t("addRelated", { menu: named(menu.label) })}
          </Text>
        </Button>
      )}
    </>
  );
  const table = data && data.items.length > 0 && (
    <SummaryTable label={named(menu.label)} records={data.items} columns={columnsOf(session, relation)} />
  );
  return (
    <Panel
      flush
      title={title}
      beside={data?.total !== undefined && <CountBadge total={data.total} isCapped={data.totalCapped} />}
      actions={actions}
    >
      {error ? <ProblemAlert error={error} /> : table}
    </Panel>
  );
}

/** The records that link to this one, on each menu where the user may list them and see the link. */
export function RelatedLists({ record, stored }: { record: RecordView; stored: RecordMenu }): ReactNode {
  const session = useSession();
  const relations = linksTo(session.catalog, stored.key).filter(
    ({ menu, field }) =>
      session.may(menu.key, "list") && usableColumns(session, menu.key).some(({ key }) => key === field.key),
  );
  return relations.map((relation) => {
    const { menu, field } = relation;
    const isAmbiguous = relations.filter((each) => each.menu === menu).length > 1;
    const title = isAmbiguous ? `${named(menu.label)} (${named(field.label)})` : named(menu.label);
    return <RelatedList key={`${menu.key}.${field.key}`} {...relation} parent={record} title={title} />;
  });
}

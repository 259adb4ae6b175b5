import { Badge, Button, Table } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { RecordPage, RecordView } from "../../../../model/api/records.ts";
import { type Field, linksTo, type RecordMenu } from "../../../../model/catalog.ts";
import { path } from "../../../api/client.ts";
import { useGet } from "../../../api/hooks.ts";
import { type Column, usableColumns } from "../../../controls/fields/columns.ts";
import { Link } from "../../../controls/link.tsx";
import { Panel, Scrollable } from "../../../controls/page.tsx";
import { RecordLink } from "../../../controls/record-link.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { withQuery } from "../../../shell/location.ts";
import { type Session, useSession } from "../../../shell/session.ts";
import { named } from "../../../text/define.ts";
import { Cell, isNumeric } from "../cell.tsx";
import { offeredColumns, usualColumns } from "../list/list-state.ts";
import classes from "../records.module.css";
import { t } from "../text.ts";
import { linkedIds, useSummaries } from "../use-summaries.ts";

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

/** With `via`, a column of the record that this link field points to. */
function columnsOf(session: Session, { menu, field }: Relation): { column: Column; via?: string }[] {
  const usual = usualColumns(offeredColumns(session, { key: menu.key, stored: menu }), { stored: menu });
  const ofParents = menu.fields
    .filter((link) => link.required && link.key !== field.key && session.may(link.target ?? "", "list"))
    .flatMap(({ key: via, target = "" }) =>
      usableColumns(session, target)
        .filter((column) => column.field?.list && PARENT_FIELDS.get(target)?.includes(column.key))
        .map((column) => ({ column, via })),
    );
  const own = usual
    .filter((column) => column.field && column.key !== field.key && column.key !== "kana")
    .slice(0, OWN_COLUMNS);
  return [...ofParents, ...[...own, ...usual.filter(({ key }) => key === "phase")].map((column) => ({ column }))];
}

function RelatedTable({ relation, records }: { relation: Relation; records: RecordView[] }): ReactNode {
  const columns = columnsOf(useSession(), relation);
  const parents = useSummaries(columns.some(({ via }) => via) ? linkedIds(records) : []);
  const label = named(relation.menu.label);
  return (
    <Scrollable label={label}>
      <Table className={classes.table} data-related>
        <Table.Thead>
          <Table.Tr>
            <Table.Th>{label}</Table.Th>
            {columns.map(({ column, via }) => (
              <Table.Th key={`${via} ${column.key}`} ta={isNumeric(column) ? "right" : undefined}>
                {column.label}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {records.map((record) => (
            <Table.Tr key={record.id}>
              <Table.Td className={classes.title}>
                <RecordLink target={record} />
              </Table.Td>
              {columns.map(({ column, via }) => {
                const source = via ? parents.find(({ id }) => id === record.values[via]) : record;
                return (
                  <Table.Td key={`${via} ${column.key}`} ta={isNumeric(column) ? "right" : undefined}>
                    {source && <Cell record={source} column={column} />}
                  </Table.Td>
                );
              })}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Scrollable>
  );
}

function RelatedList({
  relation,
  parent,
  title,
}: {
  relation: Relation;
  parent: RecordView;
  title: string;
}): ReactNode {
  const { may } = useSession();
  const { menu, field } = relation;
  const filters = JSON.stringify([{ field: field.key, op: "is", value: parent.id }]);
  const { data, error } = useGet<RecordPage>(path`/records/${menu.key}`, { filters, limit: ROWS });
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
        <Button component={Link} href={withQuery(`/records/${menu.key}`, { filters })} variant="subtle" size="xs">
          {t("showAll")}
        </Button>
      )}
      {may(menu.key, "new") && (
        <Button
          component={Link}
          href={withQuery(`/records/${menu.key}/new`, given)}
          variant="default"
          size="xs"
          leftSection={<IconPlus size={14} />}
        >
          {t("addRelated", { menu: named(menu.label) })}
        </Button>
      )}
    </>
  );
  const table = data && data.items.length > 0 && <RelatedTable relation={relation} records={data.items} />;
  return (
    <Panel
      flush
      title={title}
      beside={data && <Badge>{t(data.totalCapped ? "countCapped" : "count", data)}</Badge>}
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
    return <RelatedList key={`${menu.key}.${field.key}`} relation={relation} parent={record} title={title} />;
  });
}

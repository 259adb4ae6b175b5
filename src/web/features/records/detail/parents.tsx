import type { ReactNode } from "react";
import type { RecordView } from "../../../../model/api/records.ts";
import { findRecordMenu } from "../../../../model/catalog.ts";
import { allColumns } from "../../../controls/fields/columns.ts";
import { Panel } from "../../../controls/page.tsx";
import { type Session, useSession } from "../../../shell/session.ts";
import { named } from "../../../text/define.ts";
import { useSummaries } from "../use-summaries.ts";
import { Facts } from "./facts.tsx";

function requiredParents({ catalog }: Session, records: RecordView[]): string[] {
  return records.flatMap(({ menu, links }) =>
    (findRecordMenu(catalog, menu)?.fields ?? []).flatMap(({ key, required }) => {
      const link = required ? links[key] : undefined;
      return link && "id" in link ? [link.id] : [];
    }),
  );
}

/** The list fields of the records that this one belongs to, and of theirs: a Process shows its candidate's phone number. */
export function Parents({ record }: { record: RecordView }): ReactNode {
  const session = useSession();
  const parents = useSummaries(requiredParents(session, [record]));
  const grandparents = useSummaries(requiredParents(session, parents));
  return [...parents, ...grandparents].map((parent) => {
    const menu = findRecordMenu(session.catalog, parent.menu);
    const columns = allColumns(session, parent.menu).filter(({ key }) => key in parent.values);
    return (
      menu &&
      columns.length > 1 && (
        <Panel key={parent.id} title={named(menu.label)}>
          <Facts record={parent} columns={columns} />
        </Panel>
      )
    );
  });
}

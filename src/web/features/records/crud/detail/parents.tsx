import type { ReactNode } from "react";
import type { RecordView } from "../../../../../model/api/records/records.ts";
import { activeFields, type Catalog, type Field, findRecordMenu } from "../../../../../model/catalog.ts";
import { allColumns } from "../../../../controls/fields/columns.ts";
import { Panel } from "../../../../controls/page.tsx";
import { useSession } from "../../../../shell/session.ts";
import { named } from "../../../../text/define.ts";
import { useSummaries } from "../use-summaries.ts";
import { Facts } from "./facts.tsx";

/** The links that say which records one of this menu belongs to. */
export function parentLinks(catalog: Catalog, menu: string): Field[] {
  const stored = findRecordMenu(catalog, menu);
  return stored ? activeFields(stored).filter(({ type, required }) => type === "link" && required) : [];
}

function parentIds(catalog: Catalog, { menu, links }: RecordView): string[] {
  return parentLinks(catalog, menu).flatMap(({ key }) => {
    const link = links[key];
    return link && "id" in link ? [link.id] : [];
  });
}

/** The list fields of the records that this one belongs to, each followed by its own: a Process shows its candidate's phone number. */
export function Parents({ record }: { record: RecordView }): ReactNode {
  const session = useSession();
  const { catalog } = session;
  const parents = useSummaries(parentIds(catalog, record));
  const grandparents = useSummaries(parents.flatMap((parent) => parentIds(catalog, parent)));
  const above = (child: RecordView, loaded: RecordView[]): RecordView[] =>
    parentIds(catalog, child).flatMap((id) => loaded.find((each) => each.id === id) ?? []);
  const withAncestors = above(record, parents).flatMap((parent) => [parent, ...above(parent, grandparents)]);
  return [...new Map(withAncestors.map((each) => [each.id, each])).values()].map((parent) => {
    const menu = findRecordMenu(catalog, parent.menu);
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

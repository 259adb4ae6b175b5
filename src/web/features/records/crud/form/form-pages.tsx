import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { SHARE } from "../../../../../model/actions.ts";
import type { RecordView } from "../../../../../model/api/records/records.ts";
import type { Field } from "../../../../../model/catalog.ts";
import { fieldAction } from "../../../../../model/permissions.ts";
import { api, localProblem, problemOf } from "../../../../api/client.ts";
import { markedTitleOf } from "../../../../controls/record-link.tsx";
import { Refused } from "../../../../controls/refused.tsx";
import { Loaded } from "../../../../controls/states.tsx";
import { usePathParam, useUrlState } from "../../../../shell/location.ts";
import { type Session, useSession } from "../../../../shell/session.ts";
import { t } from "../text.ts";
import { type OpenMenu, useMenu } from "../use-menu.ts";
import { Conflict } from "./conflict.tsx";
import { type Entries, entriesOf, toInput } from "./entries.ts";
import { RecordForm } from "./record-form.tsx";

/** As much of a record as the user may see: Edit and Copy work without Detail, on the list fields. */
async function loadRecord(menu: string, id: string, mayDetail: boolean): Promise<RecordView> {
  const [summary] = (await api("GET /record-summaries", { query: { ids: [id] } })).items;
  if (!summary) throw localProblem(404, "not-found");
  return mayDetail && summary.can.includes("detail")
    ? api("GET /records/:menu/:id", { params: { menu, id } })
    : { ...summary, menu };
}

/** What the form for a new record starts with, and which fields it offers. */
function newRecord({ me, may }: Session, { key, stored }: OpenMenu) {
  const phase = stored.phases.find((option) => !option.retired)?.key ?? null;
  return {
    system: { phase, owner: me.id, department: me.departments[0] ?? null },
    canAssign: !stored.sublistOf,
    canMark: !stored.sublistOf && may(key, SHARE),
    isShown: (field: Field): boolean => !field.protected || may(key, fieldAction(field.key, "fill")),
  };
}

export function NewPage(): ReactNode {
  const session = useSession();
  const menu = useMenu();
  const [url] = useUrlState();
  if (!session.may(menu.key, "new")) return <Refused menu={menu.key} action="new" />;
  const { system, ...offered } = newRecord(session, menu);
  const keys = [...menu.stored.fields.map(({ key }) => key), "owner", "department"];
  // "Add" on a parent's page puts the link in the address.
  const given: Entries = Object.fromEntries(keys.flatMap((key) => (url[key] ? [[key, url[key]]] : [])));
  return (
    <RecordForm
      menu={menu}
      title={t("newRecord", { menu: menu.label })}
      base={{ ...system, ...given }}
      save={(changes) =>
        api("POST /records/:menu", { params: { menu: menu.key }, body: toInput({ ...given, ...changes }) })
      }
      {...offered}
    />
  );
}

/** Loads the record once: a reload must not change the form while the user types. */
function WithRecord({
  action,
  children,
}: {
  action: "edit" | "copy";
  children(record: RecordView): ReactNode;
}): ReactNode {
  const { may } = useSession();
  const { key } = useMenu();
  const id = usePathParam("id");
  const query = useQuery({
    queryKey: ["form", key, id],
    queryFn: () => loadRecord(key, id, may(key, "detail")),
    enabled: may(key, action),
    refetchOnReconnect: false,
  });
  if (!query.data && !may(key, action)) return <Refused menu={key} action={action} />;
  return (
    <Loaded query={query} isPage>
      {(record) => (record.can.includes(action) ? children(record) : <Refused menu={key} action={action} />)}
    </Loaded>
  );
}

function EditForm({ opened }: { opened: RecordView }): ReactNode {
  const { may } = useSession();
  const menu = useMenu();
  const [latest, setLatest] = useState(opened);
  const save = async (changes: Entries, disclose?: true): Promise<RecordView> => {
    try {
      return await api("PATCH /records/:menu/:id", {
        params: { menu: menu.key, id: opened.id },
        body: { ...toInput(changes), version: latest.version, disclose },
      });
    } catch (error) {
      if (problemOf(error).code === "stale-version")
        setLatest(await loadRecord(menu.key, opened.id, may(menu.key, "detail")));
      throw error;
    }
  };
  return (
    <RecordForm
      menu={menu}
      title={t("editRecord", { title: markedTitleOf(opened) })}
      base={entriesOf(latest)}
      isShown={({ key }) => !latest.hidden.includes(key)}
      locked={latest.locked}
      canAssign={latest.can.includes("reassign")}
      save={save}
      notice={(typed, forget) =>
        latest !== opened && <Conflict opened={opened} latest={latest} typed={typed} onUseTheirs={forget} />
      }
    />
  );
}

export function EditPage(): ReactNode {
  return <WithRecord action="edit">{(record) => <EditForm opened={record} />}</WithRecord>;
}

export function CopyPage(): ReactNode {
  const menu = useMenu();
  const { system, ...offered } = newRecord(useSession(), menu);
  return (
    <WithRecord action="copy">
      {(source) => (
        <RecordForm
          menu={menu}
          title={t("copyRecord", { title: markedTitleOf(source) })}
          base={{ ...source.values, ...system }}
          save={(changes, disclose) =>
            api("POST /records/:menu/:id/copy", {
              params: { menu: menu.key, id: source.id },
              body: { ...toInput(changes), disclose },
            })
          }
          {...offered}
          canMark={offered.canMark && !source.confidential}
        />
      )}
    </WithRecord>
  );
}

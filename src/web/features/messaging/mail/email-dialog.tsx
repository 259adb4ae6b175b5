import { Alert, TagsInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { Template } from "../../../../model/api/messaging/templates.ts";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { tagNames } from "../../../../model/tags.ts";
import { api } from "../../../api/client.ts";
import { useGet } from "../../../api/hooks.ts";
import { markedTitleOf } from "../../../controls/record-link.tsx";
import { useSession } from "../../../shell/session.ts";
import { faultAt } from "../../../text/problem-text.ts";
import { nameTags } from "../documents/tag-warnings.tsx";
import { Composer } from "./composer.tsx";
import { namePermissions } from "./name-permissions.ts";
import { t } from "./text.ts";
import { usualAddresses } from "./usual-addresses.ts";

interface EmailDialogProps {
  record: RecordView;
  enclosed?: Template;
  onClose(): void;
}

export default function EmailDialog({ record, enclosed, onClose }: EmailDialogProps): ReactNode {
  const { catalog } = useSession();
  const params = { menu: record.menu, id: record.id };
  const { items: known = [], refused = [] } = useGet("GET /records/:menu/:id/mail/addresses", { params }).data ?? {};
  const [typed, setTyped] = useState<{ to?: string[]; cc?: string[] }>({});
  const usual = known.find(({ tag }) => usualAddresses(catalog, record.menu).includes(tag));
  const lists = { to: typed.to ?? (usual ? [usual.address] : []), cc: typed.cc ?? [] };
  const tagOf = (address: string): string | undefined => known.find((each) => each.address === address)?.tag;
  const notOffered = {
    fields: nameTags(
      catalog,
      record.menu,
      refused.flatMap(({ tag }) => tagNames(tag)),
    ),
    permissions: namePermissions(
      catalog,
      refused.map(({ permission }) => permission),
    ),
  };
  return (
    <Composer
      title={`${t("email")} · ${markedTitleOf(record)}`}
      menu={record.menu}
      record={record}
      enclosed={enclosed}
      prepare={async (content) => {
        const body = { ...content, ...lists };
        return {
          preview: await api("POST /records/:menu/:id/mail/preview", { params, body: { ...body, files: [] } }),
          send: () => api("POST /records/:menu/:id/mail", { params, body }),
          saveAsFile: () => api("POST /records/:menu/:id/mail/eml", { params, body }),
        };
      }}
      onClose={onClose}
    >
      {(error) => (
        <>
          {refused.length > 0 && (
            <Alert color="yellow" p="sm">
              {t("notOffered", notOffered)}
            </Alert>
          )}
          {(["to", "cc"] as const).map((key) => (
            <TagsInput
              key={key}
              label={t(key)}
              data-autofocus={key === "to" || undefined}
              placeholder={lists[key].length === 0 ? t("addressHint") : undefined}
              // The record's addresses are suggested at once only while To is empty.
              openOnFocus={key === "to" && lists.to.length === 0}
              splitChars={[",", ";", " "]}
              data={[...new Set(known.map(({ address }) => address))]}
              renderOption={({ option: { value } }) =>
                `${value} (${nameTags(catalog, record.menu, tagNames(tagOf(value) ?? ""))})`
              }
              value={lists[key]}
              error={faultAt(error, key)}
              onChange={(list) => setTyped({ ...typed, [key]: list })}
            />
          ))}
        </>
      )}
    </Composer>
  );
}

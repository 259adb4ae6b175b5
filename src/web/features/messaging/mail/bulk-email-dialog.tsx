import { Select, Text } from "@mantine/core";
import { IconMailOff } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { addressTags } from "../../../../model/mail.ts";
import { writeTag } from "../../../../model/tags.ts";
import { api } from "../../../api/client.ts";
import { Dialog } from "../../../controls/dialog.tsx";
import { Empty } from "../../../controls/states.tsx";
import type { ListState } from "../../../shell/feature.ts";
import { useSession } from "../../../shell/session.ts";
import { nameTag } from "../documents/tag-warnings.tsx";
import { Composer } from "./composer.tsx";
import { t } from "./text.ts";
import { usualAddresses } from "./usual-addresses.ts";

export default function BulkEmailDialog({ list, onClose }: { list: ListState; onClose(): void }): ReactNode {
  const { catalog } = useSession();
  const { menu, search, ticked } = list;
  const fields = addressTags(catalog, menu).map((name) => ({
    value: writeTag(name),
    label: nameTag(catalog, menu, name),
  }));
  const [to, setTo] = useState(usualAddresses(catalog, menu)[0] ?? null);
  if (fields.length === 0) {
    return (
      <Dialog title={t("bulkEmail")} onClose={onClose}>
        <Empty icon={IconMailOff} title={t("noAddressField")} />
      </Dialog>
    );
  }
  return (
    <Composer
      title={t("bulkEmail")}
      menu={menu}
      prepare={async ({ attachments: _ofOneRecord, ...content }) => {
        const params = { menu };
        const draft = { ...content, to: to ?? "", search: ticked.length > 0 ? { ids: ticked } : search };
        const preview = await api("POST /records/:menu/bulk-email/preview", { params, body: { ...draft, files: [] } });
        const body = { ...draft, total: preview.total };
        return {
          preview,
          send: () => api("POST /records/:menu/bulk-email", { params, body }),
          saveAsFile: () => api("POST /records/:menu/bulk-email/eml", { params, body }),
        };
      }}
      isAddressed={to !== null}
      onQueued={list.clearTicks}
      onClose={onClose}
    >
      {() => (
        <>
          <Text>{ticked.length > 0 ? t("toTicked", { count: ticked.length }) : t("toAll")}</Text>
          <Select
            label={t("addressField")}
            data-autofocus
            withAsterisk
            allowDeselect={false}
            data={fields}
            value={to}
            onChange={setTo}
          />
        </>
      )}
    </Composer>
  );
}

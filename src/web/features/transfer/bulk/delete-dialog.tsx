import { Menu, Text } from "@mantine/core";
import { IconTrashX } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { openDialog } from "../../../controls/dialog.tsx";
import type { ListState } from "../../../shell/feature.ts";
import { useSession } from "../../../shell/session.ts";
import { BulkDialog } from "./bulk-dialog.tsx";
import { t } from "./text.ts";

export default function DeleteItem(list: ListState): ReactNode {
  if (!useSession().may(list.menu, "bulk-delete")) return null;
  const open = (): void =>
    openDialog((close) => (
      <BulkDialog list={list} onClose={close}>
        {() => <Text>{t("deleteHint")}</Text>}
      </BulkDialog>
    ));
  return (
    <Menu.Item color="red" leftSection={<IconTrashX size={16} />} onClick={open}>
      {t("deleteTitle")}
    </Menu.Item>
  );
}

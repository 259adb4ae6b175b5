import { Button, Menu } from "@mantine/core";
import { IconPlus, IconTrash } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { ButtonMenu } from "../../../../controls/action-menus.tsx";
import { Link } from "../../../../controls/link.tsx";
import type { ListState } from "../../../../shell/feature.ts";
import { useSession } from "../../../../shell/session.ts";
import { Slot } from "../../../../shell/slot.tsx";
import { common } from "../../../../text/common.ts";
import { t } from "../text.ts";

const BULK_ACTIONS = ["export", "import", "import-contract", "update", "bulk-email", "delete"];

export function ListActions({ list }: { list: ListState }): ReactNode {
  const { may } = useSession();
  const { menu, ticked } = list;
  return (
    <>
      <Slot name="listButton" {...list} />
      {BULK_ACTIONS.some((action) => may(menu, action)) && (
        <ButtonMenu label={t("bulkActions")}>
          {ticked.length > 0 && <Menu.Label>{t("ticked", { count: ticked.length })}</Menu.Label>}
          <Slot name="bulkMenuItem" {...list} />
          {may(menu, "delete") && (
            <Menu.Item component={Link} href={`/records/${menu}/bin`} leftSection={<IconTrash size={16} />}>
              {t("bin")}
            </Menu.Item>
          )}
        </ButtonMenu>
      )}
      {may(menu, "new") && (
        <Button component={Link} href={`/records/${menu}/new`} leftSection={<IconPlus size={16} />}>
          {common("new")}
        </Button>
      )}
    </>
  );
}

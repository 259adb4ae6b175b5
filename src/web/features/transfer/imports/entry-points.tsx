import { Button, Menu } from "@mantine/core";
import { IconFileImport, IconFilePencil } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { findMenu, recordMenus } from "../../../../model/catalog.ts";
import { Link } from "../../../controls/link.tsx";
import type { ListState } from "../../../shell/feature.ts";
import { useSession } from "../../../shell/session.ts";
import { named } from "../../../text/define.ts";
import { t } from "./text.ts";

/** Import for the menu and for its sublists, and Update from a file. */
export function FileMenuItems({ menu }: ListState): ReactNode {
  const { catalog, may } = useSession();
  const sublists = recordMenus(catalog).filter(({ sublistOf }) => sublistOf?.menu === menu);
  const importable = [findMenu(catalog, menu) ?? [], sublists].flat().filter(({ key }) => may(key, "import"));
  return (
    <>
      {importable.map(({ key, label }) => (
        <Menu.Item
          key={key}
          component={Link}
          href={`/records/${key}/import`}
          leftSection={<IconFileImport size={16} />}
        >
          {t("title.import", { menu: named(label) })}
        </Menu.Item>
      ))}
      {may(menu, "update") && (
        <Menu.Item component={Link} href={`/records/${menu}/update`} leftSection={<IconFilePencil size={16} />}>
          {t("updateFromFile")}
        </Menu.Item>
      )}
    </>
  );
}

export function ImportRecordsButton({ menu }: ListState): ReactNode {
  if (!useSession().may(menu, "import")) return null;
  return (
    <Button
      component={Link}
      href={`/records/${menu}/import`}
      variant="default"
      leftSection={<IconFileImport size={16} />}
    >
      {t("fromSpreadsheet")}
    </Button>
  );
}

export function ImportUsersButton(): ReactNode {
  return (
    <Button component={Link} href="/settings/users/import" variant="default" leftSection={<IconFileImport size={16} />}>
      {t("importUsers")}
    </Button>
  );
}

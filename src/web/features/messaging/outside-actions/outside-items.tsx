import { Menu } from "@mantine/core";
import { IconExternalLink, IconWorldSearch } from "@tabler/icons-react";
import type { MouseEvent, ReactNode } from "react";
import { findRecordMenu } from "../../../../model/catalog.ts";
import { apiUrl } from "../../../api/client.ts";
import { confirmTakingOut } from "../../../controls/confidential.tsx";
import { Link } from "../../../controls/link.tsx";
import type { Slots } from "../../../shell/feature.ts";
import { useSession } from "../../../shell/session.ts";
import { named } from "../../../text/define.ts";
import { t } from "./text.ts";

/** The links lead to the server, which checks the permission, writes the audit entry and redirects. */
export default function OutsideItems({ record }: Slots["recordMenuItem"]): ReactNode {
  const custom = findRecordMenu(useSession().catalog, record.menu)?.actions?.filter(({ url }) => url) ?? [];
  const items = [
    ...(["google-search", "yahoo-search"] as const).map((key) => ({ key, label: t(key), Icon: IconWorldSearch })),
    ...custom.map(({ key, label }) => ({ key, label: named(label), Icon: IconExternalLink })),
  ];
  const askFirst = async (event: MouseEvent, href: string): Promise<void> => {
    event.preventDefault();
    if (await confirmTakingOut(1)) window.open(href, "_blank", "noopener,noreferrer");
  };
  return items
    .filter(({ key }) => record.can.includes(key))
    .map(({ key, label, Icon }) => {
      const href = apiUrl("GET /records/:menu/:id/actions/:action", {
        params: { menu: record.menu, id: record.id, action: key },
      });
      return (
        <Menu.Item
          key={key}
          component={Link}
          href={href}
          leftSection={<Icon size={16} />}
          onClick={record.inConfidence && ((event: MouseEvent) => askFirst(event, href))}
        >
          {label}
        </Menu.Item>
      );
    });
}

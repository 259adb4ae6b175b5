import { Switch, Table } from "@mantine/core";
import { IconEqual } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { UserAccess } from "../../../../model/api/access/explain.ts";
import { Panel, Scrollable } from "../../../controls/page.tsx";
import { permissionName } from "../../../controls/previews/wording.ts";
import { Empty } from "../../../controls/states.tsx";
import { useSession } from "../../../shell/session.ts";
import { Cell } from "./cell.tsx";
import { t } from "./text.ts";

export function Comparison({ left, right }: { left: UserAccess; right: UserAccess }): ReactNode {
  const { catalog, userName } = useSession();
  const [showsSame, setShowsSame] = useState(false);
  const ofRight = new Map(right.items.map((decision) => [decision.permission, decision]));
  const pairs = left.items.flatMap((one) => {
    const other = ofRight.get(one.permission);
    return other ? [{ one, other }] : [];
  });
  const differing = pairs.filter(({ one, other }) => one.effective !== other.effective);
  const shown = showsSame ? pairs : differing;
  const title = t("differences", { count: differing.length });
  const toggle = (
    <Switch label={t("showSame")} checked={showsSame} onChange={({ target }) => setShowsSame(target.checked)} />
  );
  return (
    <Panel title={title} actions={toggle} flush>
      {shown.length === 0 ? (
        <Empty icon={IconEqual} title={t("noDifferences")} />
      ) : (
        <Scrollable label={title}>
          <Table layout="fixed" verticalSpacing={3} horizontalSpacing="md" highlightOnHover>
            <Table.Thead>
              <Table.Tr h={32}>
                <Table.Th w="44%">{t("permission")}</Table.Th>
                {[left, right].map(({ items: [first] }) => (
                  <Table.Th key={first?.user} style={{ whiteSpace: "normal" }}>
                    {userName(first?.user)}
                  </Table.Th>
                ))}
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody>
              {shown.map(({ one, other }) => (
                <Table.Tr key={one.permission}>
                  <Table.Td>{permissionName(catalog, one.permission)}</Table.Td>
                  <Table.Td>
                    <Cell access={left} decision={one} />
                  </Table.Td>
                  <Table.Td>
                    <Cell access={right} decision={other} />
                  </Table.Td>
                </Table.Tr>
              ))}
            </Table.Tbody>
          </Table>
        </Scrollable>
      )}
    </Panel>
  );
}

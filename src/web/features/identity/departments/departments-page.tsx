import { ActionIcon, Anchor, Badge, Box, Button, Group, Paper, Table } from "@mantine/core";
import { useSet } from "@mantine/hooks";
import { IconChevronDown, IconChevronRight, IconPencil, IconPlus, IconSitemap, IconTrash } from "@tabler/icons-react";
import { type ComponentProps, type ReactNode, useMemo, useState } from "react";
import { matchesQuery } from "../../../../model/folding.ts";
import { ADMIN_PERMISSIONS } from "../../../../model/permissions.ts";
import { api } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import { confirm, openDialog } from "../../../controls/dialog.tsx";
import { Link } from "../../../controls/link.tsx";
import { notifyProblem } from "../../../controls/notify.tsx";
import { ActionsHeading, Page } from "../../../controls/page.tsx";
import { SearchBox } from "../../../controls/search-box.tsx";
import { Empty } from "../../../controls/states.tsx";
import { withQuery } from "../../../shell/location.ts";
import { reloadSession, useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { named } from "../../../text/define.ts";
import { DepartmentDialog } from "./department-dialog.tsx";
import { t } from "./text.ts";
import { type Branch, branches, headcounts, withAncestors } from "./tree.ts";

const INDENT = 20;

function edit(department: ComponentProps<typeof DepartmentDialog>["department"]): void {
  openDialog((close) => <DepartmentDialog department={department} close={close} />);
}

function BranchRow({ branch, people, folded }: { branch: Branch; people: number; folded: Set<string> }): ReactNode {
  const { id, name, depth, hasChildren } = branch;
  const isFolded = folded.has(id);
  const remove = useAction(() => api("DELETE /departments/:id", { params: { id } }), {
    onDone: reloadSession,
    onError: notifyProblem,
  });
  const askToRemove = async (): Promise<void> => {
    const question = {
      title: t("deleteTitle", { name }),
      body: t("deleteHint"),
      action: common("delete"),
      danger: true,
    };
    if (await confirm(question)) remove.mutate();
  };
  const buttons = [
    { label: t("addBelow", { name }), Icon: IconPlus, onClick: () => edit({ name: "", parent: id }) },
    { label: t("editName", { name }), Icon: IconPencil, onClick: () => edit(branch) },
    { label: t("deleteName", { name }), Icon: IconTrash, onClick: askToRemove },
  ];
  return (
    <Table.Tr>
      <Table.Td>
        <Group gap={4} wrap="nowrap" pl={depth * INDENT}>
          {hasChildren ? (
            <ActionIcon
              size={24}
              aria-label={t("below", { name })}
              aria-expanded={!isFolded}
              onClick={() => (isFolded ? folded.delete(id) : folded.add(id))}
            >
              {isFolded ? <IconChevronRight size={14} /> : <IconChevronDown size={14} />}
            </ActionIcon>
          ) : (
            <Box w={24} flex="none" />
          )}
          <Box component="span" style={{ overflowWrap: "anywhere" }} fw={hasChildren ? 500 : undefined}>
            {name}
          </Box>
        </Group>
      </Table.Td>
      <Table.Td ta="right">
        <Anchor component={Link} href={withQuery("/settings/users", { department: id })}>
          {people.toLocaleString()}
        </Anchor>
      </Table.Td>
      <Table.Td>
        <Group gap={0} justify="flex-end" wrap="nowrap">
          {buttons.map(({ label, Icon, onClick }) => (
            <ActionIcon key={label} aria-label={label} title={label} onClick={onClick}>
              <Icon size={16} />
            </ActionIcon>
          ))}
        </Group>
      </Table.Td>
    </Table.Tr>
  );
}

export default function DepartmentsPage(): ReactNode {
  const session = useSession();
  const { departments } = session;
  const [query, setQuery] = useState("");
  const folded = useSet<string>();
  const counts = useMemo(() => headcounts(session), [session]);
  // A match is shown with the departments above it.
  const found = new Set(
    [...departments.values()]
      .filter(({ name }) => matchesQuery(name, query))
      .flatMap(({ id }) => withAncestors(session, id)),
  );
  const shown = branches(session, query ? new Set() : folded).filter(({ id }) => found.has(id));
  return (
    <Page
      title={named(ADMIN_PERMISSIONS["settings.department"])}
      beside={<Badge>{departments.size}</Badge>}
      description={t("description")}
      width="form"
      actions={
        <Button leftSection={<IconPlus size={16} />} onClick={() => edit({ name: "", parent: null })}>
          {t("new")}
        </Button>
      }
    >
      {departments.size > 0 && <SearchBox label={t("find")} value={query} onChange={setQuery} maw={{ sm: 320 }} />}
      <Paper withBorder style={{ overflowX: "auto" }}>
        {shown.length === 0 ? (
          <Empty icon={IconSitemap} title={query ? common("nothingFound") : t("empty")} />
        ) : (
          <Table highlightOnHover verticalSpacing={4}>
            <Table.Thead>
              <Table.Tr h={36}>
                <Table.Th>{common("name")}</Table.Th>
                <Table.Th ta="right" w={1} title={t("peopleHint")}>
                  {t("people")}
                </Table.Th>
                <ActionsHeading />
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody>
              {shown.map((branch) => (
                <BranchRow key={branch.id} branch={branch} people={counts.get(branch.id) ?? 0} folded={folded} />
              ))}
            </Table.Tbody>
          </Table>
        )}
      </Paper>
    </Page>
  );
}

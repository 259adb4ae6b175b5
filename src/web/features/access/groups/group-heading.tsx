import { Button, Group as Row, Text, Title } from "@mantine/core";
import { IconCopy, IconTrash } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Group } from "../../../../model/api/access/groups.ts";
import { USERS_GROUP } from "../../../../model/permissions.ts";
import { useAction } from "../../../api/hooks.ts";
import { Link } from "../../../controls/link.tsx";
import { notifyProblem } from "../../../controls/notify.tsx";
import { useGo } from "../../../shell/location.ts";
import { common } from "../../../text/common.ts";
import { groupPath } from "./paths.ts";
import { deleteGroup } from "./saving.ts";
import { t } from "./text.ts";

const QUIET = { variant: "subtle", color: "gray", px: "xs", flex: "none" };

/** The group's name, with Duplicate and Delete. On a phone those are icons, which leaves the name its room. */
export function GroupHeading({ name, saved }: { name: string; saved?: Group }): ReactNode {
  const go = useGo();
  const leave = (): Promise<void> => go("/settings/groups", { ignoreBlocker: true });
  const remove = useAction((group: Group) => deleteGroup(group, leave), { onError: notifyProblem, keepScreen: true });
  return (
    <Row gap={4} px="md" pt="xs" mih={44} flex="none" wrap="nowrap">
      <Title order={2} fz="lg" flex={1} miw={0} lineClamp={2} title={name}>
        {name || t("newGroup")}
      </Title>
      {saved && (
        <Button component={Link} href={`${groupPath(saved.id)}/copy`} {...QUIET} aria-label={t("duplicate")}>
          <IconCopy size={16} aria-hidden />
          <Text span ml={6} fw={500} visibleFrom="sm">
            {t("duplicate")}
          </Text>
        </Button>
      )}
      {saved && saved.id !== USERS_GROUP && (
        <Button
          {...QUIET}
          aria-label={common("delete")}
          loading={remove.isPending}
          onClick={() => remove.mutate(saved)}
        >
          <IconTrash size={16} aria-hidden />
          <Text span ml={6} fw={500} visibleFrom="sm">
            {common("delete")}
          </Text>
        </Button>
      )}
    </Row>
  );
}

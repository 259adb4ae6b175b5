import { Button, Paper } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { ADMIN_PERMISSIONS, USERS_GROUP } from "../../../../model/permissions.ts";
import { useGet } from "../../../api/hooks.ts";
import { Link } from "../../../controls/link.tsx";
import { Page } from "../../../controls/page.tsx";
import { Loaded } from "../../../controls/states.tsx";
import { usePathParam } from "../../../shell/location.ts";
import { named } from "../../../text/define.ts";
import { BLANK, draftOf } from "./draft.ts";
import { GroupEditor } from "./group-editor.tsx";
import { GroupList } from "./group-list.tsx";
import classes from "./groups.module.css";
import { NEW_GROUP_PATH } from "./paths.ts";
import { PolicyMenu } from "./policy-menu.tsx";
import { t } from "./text.ts";

function StoredGroup({ id, isCopy }: { id: string; isCopy: boolean }): ReactNode {
  const query = useGet("GET /groups/:id", { params: { id } });
  return (
    <Loaded query={query}>
      {(group) =>
        isCopy ? (
          <GroupEditor start={{ ...draftOf(group), name: t("copyName", { name: group.name }) }} />
        ) : (
          <GroupEditor start={draftOf(group)} saved={group} />
        )
      }
    </Loaded>
  );
}

export default function GroupsPage(): ReactNode {
  const id = usePathParam("id") || USERS_GROUP;
  const start = usePathParam("start");
  const groups = useGet("GET /group-summaries");
  const actions = (
    <>
      <PolicyMenu />
      <Button component={Link} href={NEW_GROUP_PATH} leftSection={<IconPlus size={16} />}>
        {t("newGroup")}
      </Button>
    </>
  );
  return (
    <Page title={named(ADMIN_PERMISSIONS["settings.security-group"])} actions={actions}>
      <Loaded query={groups}>
        {({ items }) => (
          <div className={classes.screen}>
            <GroupList groups={items} current={start ? undefined : id} />
            <Paper component="section" withBorder className={classes.column} aria-label={t("editor")}>
              {start === "new" ? <GroupEditor start={BLANK} /> : <StoredGroup id={id} isCopy={start === "copy"} />}
            </Paper>
          </div>
        )}
      </Loaded>
    </Page>
  );
}

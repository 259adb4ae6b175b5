import { Tabs } from "@mantine/core";
import type { ReactNode } from "react";
import { Page } from "../../../controls/page.tsx";
import { useUrlState } from "../../../shell/location.ts";
import { PastAccess } from "./past-access.tsx";
import { Revisions } from "./revisions.tsx";
import { t } from "./text.ts";

export default function HistoryPage(): ReactNode {
  const [{ tab }, setUrl] = useUrlState();
  return (
    <Page title={t("title")} description={t("description")} width="reading">
      <Tabs
        value={tab === "past" ? tab : "revisions"}
        onChange={(next) => setUrl({ tab: next ?? undefined })}
        keepMounted={false}
      >
        <Tabs.List mb="md">
          <Tabs.Tab value="revisions">{t("tab.revisions")}</Tabs.Tab>
          <Tabs.Tab value="past">{t("tab.past")}</Tabs.Tab>
        </Tabs.List>
        <Tabs.Panel value="revisions">
          <Revisions />
        </Tabs.Panel>
        <Tabs.Panel value="past">
          <PastAccess />
        </Tabs.Panel>
      </Tabs>
    </Page>
  );
}

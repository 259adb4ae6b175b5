import { Accordion, Badge, Box, Button, Code, Group, Stack, Switch, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { matchesQuery } from "../../../../model/folding.ts";
import { apiUrl } from "../../../api/client.ts";
import { useGet } from "../../../api/hooks.ts";
import { Link } from "../../../controls/link.tsx";
import { Page, Panel } from "../../../controls/page.tsx";
import { SEARCH_BOX_WIDTH, SearchBox } from "../../../controls/search-box.tsx";
import { Empty, Loaded } from "../../../controls/states.tsx";
import { common } from "../../../text/common.ts";
import { type Route, routesOf, shapeOfContent, shapeOfParameters, takesToken } from "./openapi.ts";
import { t } from "./text.ts";

const COLOURS: Record<string, string> = { GET: "brand", POST: "green", DELETE: "red" };

function Shape({ label, shape }: { label: string; shape: string | undefined }): ReactNode {
  return (
    <Box>
      <Text fw={500}>{label}</Text>
      {shape && (
        <Code block mt={4} style={{ whiteSpace: "pre-wrap" }}>
          {shape}
        </Code>
      )}
    </Box>
  );
}

function RouteDetails({ route }: { route: Route }): ReactNode {
  const parameters = shapeOfParameters(route);
  const body = shapeOfContent(route.requestBody?.content);
  const [status, answer] = Object.entries(route.responses)[0] ?? [];
  return (
    <Stack gap="sm">
      <Text c="dimmed" lang="en">
        {route.description?.replaceAll("`", "")}
      </Text>
      {parameters && <Shape label={t("parameters")} shape={parameters} />}
      {body && <Shape label={t("body")} shape={body} />}
      <Shape label={t("answer", { status })} shape={shapeOfContent(answer?.content)} />
    </Stack>
  );
}

function Section({ tag, routes }: { tag: string; routes: Route[] }): ReactNode {
  const [opened, setOpened] = useState<string[]>([]);
  return (
    <Panel title={tag} flush>
      <Accordion multiple value={opened} onChange={setOpened} transitionDuration={0} mb={-1}>
        {routes.map((route) => {
          const id = route.method + route.path;
          return (
            <Accordion.Item key={id} value={id}>
              <Accordion.Control styles={{ label: { paddingBlock: 8 } }}>
                <Group component="span" gap="xs" style={{ rowGap: 2 }}>
                  <Badge component="span" w={68} color={COLOURS[route.method] ?? "yellow"}>
                    {route.method}
                  </Badge>
                  <Text span ff="monospace" style={{ overflowWrap: "anywhere" }}>
                    {route.path}
                  </Text>
                  <Text span c="dimmed" lang="en">
                    {route.summary}
                  </Text>
                </Group>
              </Accordion.Control>
              <Accordion.Panel>{opened.includes(id) && <RouteDetails route={route} />}</Accordion.Panel>
            </Accordion.Item>
          );
        })}
      </Accordion>
    </Panel>
  );
}

function Sections({ routes }: { routes: Route[] }): ReactNode {
  if (routes.length === 0) return <Empty title={common("nothingFound")} />;
  const tagOf = (route: Route): string => route.tags?.[0] ?? "";
  return [...new Set(routes.map(tagOf))].map((tag) => (
    <Section key={tag} tag={tag} routes={routes.filter((route) => tagOf(route) === tag)} />
  ));
}

export default function ReferencePage(): ReactNode {
  const document = useGet("GET /openapi.json");
  const [search, setSearch] = useState("");
  const [forApps, setForApps] = useState(true);
  const isShown = (route: Route): boolean =>
    (!forApps || takesToken(route)) && matchesQuery(`${route.method} ${route.path} ${route.summary}`, search);
  const download = (
    <Button component={Link} href={apiUrl("GET /openapi.json")} variant="default">
      {t("openApi")}
    </Button>
  );
  return (
    <Page
      title={t("reference")}
      description={t("referenceHint")}
      parent={{ href: "/apps", label: t("title") }}
      actions={download}
      width="reading"
    >
      <Group>
        <SearchBox {...SEARCH_BOX_WIDTH} label={t("findRoute")} value={search} onChange={setSearch} />
        <Switch label={t("forApps")} checked={forApps} onChange={({ target }) => setForApps(target.checked)} />
      </Group>
      <Loaded query={document}>{(loaded) => <Sections routes={routesOf(loaded).filter(isShown)} />}</Loaded>
    </Page>
  );
}

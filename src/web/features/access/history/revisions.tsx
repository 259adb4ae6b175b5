import { Badge, Box, Button, Group, Paper, Stack, Text, Title } from "@mantine/core";
import { IconArrowBackUp, IconBan, IconMinus, IconPencil, IconPlus } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { LastNames, Revision } from "../../../../model/api/access/history.ts";
import { useAction, useGet, usePages } from "../../../api/hooks.ts";
import { Dialog, openDialog } from "../../../controls/dialog.tsx";
import { notifyProblem } from "../../../controls/notify.tsx";
import { ImpactView } from "../../../controls/previews/impact-view.tsx";
import { ShowMore } from "../../../controls/show-more.tsx";
import { Loaded } from "../../../controls/states.tsx";
import { useSession } from "../../../shell/session.ts";
import { describeEdits } from "./describe.ts";
import { reviewRollBack } from "./roll-back.tsx";
import { t } from "./text.ts";

const SIGNS = {
  added: { Sign: IconPlus, color: "green" },
  removed: { Sign: IconMinus, color: "red" },
  denied: { Sign: IconBan, color: "red" },
  changed: { Sign: IconPencil, color: "gray" },
};

interface RevisionProps {
  revision: Revision;
  names: LastNames;
}

function Edits({ revision: { edits, editCount }, names, maxNames }: RevisionProps & { maxNames: number }): ReactNode {
  const lines = describeEdits(edits, { session: useSession(), names, maxNames });
  return (
    <Stack gap={2}>
      {[...lines.entries()].map(([place, { way, text }]) => {
        const { Sign, color } = SIGNS[way];
        return (
          <Group key={place} gap={6} wrap="nowrap" align="flex-start">
            <Sign size={14} color={`var(--mantine-color-${color}-text)`} style={{ marginTop: 2 }} aria-hidden />
            <Text miw={0}>{text}</Text>
          </Group>
        );
      })}
      {editCount === 0 && <Text c="dimmed">{t("noEdits")}</Text>}
      {editCount > edits.length && (
        <Text c="dimmed" pl={20}>
          {t("moreEdits", { count: editCount - edits.length })}
        </Text>
      )}
    </Stack>
  );
}

function RevisionDialog({ revision: { number }, names, close }: RevisionProps & { close(): void }): ReactNode {
  const detail = useGet("GET /policy/revisions/:id", { params: { id: String(number) } });
  return (
    <Dialog title={t("revision", { number })} size="lg" onClose={close}>
      <Loaded query={detail}>
        {(revision) => (
          <Stack gap="sm">
            <Title order={3}>{t("whoWasAffected")}</Title>
            <ImpactView impact={revision.impact} />
            <Title order={3}>{t("whatChanged")}</Title>
            <Edits revision={revision} names={names} maxNames={Number.POSITIVE_INFINITY} />
          </Stack>
        )}
      </Loaded>
    </Dialog>
  );
}

function RevisionRow({ revision, names, isLatest }: RevisionProps & { isLatest: boolean }): ReactNode {
  const { userName, formatTime } = useSession();
  const { number, at, author, note, restores } = revision;
  const rollBack = useAction(() => reviewRollBack(number), { onError: notifyProblem, keepScreen: true });
  const showDetail = (): void => openDialog((close) => <RevisionDialog {...{ revision, names, close }} />);
  return (
    <Group
      component="li"
      align="flex-start"
      gap="sm"
      px="md"
      py="sm"
      style={{ borderTop: isLatest ? 0 : "var(--border)" }}
    >
      <Box w={180}>
        <Group gap={6}>
          <Text fw={600}>{t("revision", { number })}</Text>
          {isLatest && <Badge color="green">{t("current")}</Badge>}
        </Group>
        <Text size="xs" c="dimmed">
          {formatTime(at)}
        </Text>
        <Text size="xs" c="dimmed">
          {author ? userName(author) : t("server")}
        </Text>
      </Box>
      <Stack gap={4} flex="1 1 280px" miw={0}>
        {restores !== null && <Badge color="brand">{t("restores", { number: restores })}</Badge>}
        {note && <Text fw={500}>{note}</Text>}
        <Edits revision={revision} names={names} maxNames={4} />
      </Stack>
      <Group gap={4} w={230} wrap="nowrap" justify="flex-end" ml="auto">
        {!isLatest && (
          <Button
            size="xs"
            variant="subtle"
            color="gray"
            leftSection={<IconArrowBackUp size={14} />}
            aria-label={t("rollBackTo", { number })}
            loading={rollBack.isPending}
            onClick={() => rollBack.mutate()}
          >
            {t("rollBack")}
          </Button>
        )}
        <Button size="xs" variant="default" aria-label={t("detailsOf", { number })} onClick={showDetail}>
          {t("details")}
        </Button>
      </Group>
    </Group>
  );
}

export function Revisions(): ReactNode {
  const pages = usePages("GET /policy/revisions");
  return (
    <Loaded query={pages}>
      {({ items, names }) => (
        <Stack>
          <Paper component="ol" withBorder m={0} p={0}>
            {items.map((revision, index) => (
              <RevisionRow key={revision.number} revision={revision} names={names} isLatest={index === 0} />
            ))}
          </Paper>
          <ShowMore query={pages} />
        </Stack>
      )}
    </Loaded>
  );
}

import { Alert, Button, Center, List, Loader, Stack, Text, ThemeIcon, Title } from "@mantine/core";
import { type Icon, IconAlertTriangle, IconInbox, IconLock, IconMapQuestion } from "@tabler/icons-react";
import { type ReactNode, useContext, useEffect, useRef } from "react";
import { problemOf } from "../api/client.ts";
import { SessionContext } from "../shell/session.ts";
import { Slot } from "../shell/slot.tsx";
import { common } from "../text/common.ts";
import { faultText, problemText } from "../text/problem-text.ts";
import { Link } from "./link.tsx";

export function Loading(): ReactNode {
  return (
    <Center p="xl" role="status" aria-label={common("loading")}>
      <Loader size="sm" />
    </Center>
  );
}

interface EmptyProps {
  icon?: Icon;
  title: string;
  hint?: string;
  /** When it stands for a whole page, its title is the page's heading. */
  isPage?: boolean;
  children?: ReactNode;
}

export function Empty({ icon: Shown = IconInbox, title, hint, isPage, children }: EmptyProps): ReactNode {
  return (
    <Stack align="center" gap="xs" px="md" py={isPage ? 64 : "xl"} ta="center">
      <ThemeIcon variant="light" color="gray" size={40} radius="xl">
        <Shown size={20} aria-hidden />
      </ThemeIcon>
      {isPage ? <Title order={1}>{title}</Title> : <Text fw={500}>{title}</Text>}
      {hint && (
        <Text c="dimmed" maw={480}>
          {hint}
        </Text>
      )}
      {children}
    </Stack>
  );
}

/** In place of a page that was refused, is missing or failed to load. */
export function ProblemPage({ error }: { error: unknown }): ReactNode {
  const session = useContext(SessionContext);
  const problem = problemOf(error);
  const hint = problemText(problem, session?.catalog);
  if (problem.status === 403) {
    return (
      <Empty isPage icon={IconLock} title={common("deniedTitle")} hint={hint}>
        {session && <Slot name="denial" problem={problem} />}
        <Button component={Link} href="/" variant="subtle">
          {common("goHome")}
        </Button>
      </Empty>
    );
  }
  const isMissing = problem.status === 404;
  return (
    <Empty
      isPage
      icon={isMissing ? IconMapQuestion : IconAlertTriangle}
      title={common(isMissing ? "missingTitle" : "failedTitle")}
      hint={hint}
    >
      {isMissing ? (
        <Button component={Link} href="/" variant="default">
          {common("goHome")}
        </Button>
      ) : (
        <Button variant="default" onClick={() => location.reload()}>
          {common("retry")}
        </Button>
      )}
    </Empty>
  );
}

interface ProblemAlertProps {
  error: unknown;
  /** The fields whose faults the form shows under its own inputs. Any others are listed here. */
  shownAt?: readonly string[];
  labelOf?(field: string): string;
}

/** Why an action failed. Shows nothing without an error. */
export function ProblemAlert({ error, shownAt = [], labelOf = String }: ProblemAlertProps): ReactNode {
  const session = useContext(SessionContext);
  const alert = useRef<HTMLDivElement>(null);
  // The Save button of a long form is far below this alert, so the alert is scrolled into view.
  useEffect(() => {
    if (error && alert.current?.closest("form")) alert.current.scrollIntoView({ block: "nearest" });
  }, [error]);
  if (!error) return null;
  const problem = problemOf(error);
  const others = (problem.errors ?? []).filter(({ field }) => !shownAt.includes(field));
  return (
    <Alert ref={alert} style={{ scrollMarginTop: 160 }} color="red" p="sm" icon={<IconAlertTriangle size={16} />}>
      <Stack gap={4} align="flex-start">
        {problemText(problem, session?.catalog)}
        {others.length > 0 && (
          <List size="sm">
            {others.map((fault) => (
              <List.Item key={fault.field + fault.code}>{`${labelOf(fault.field)}: ${faultText(fault)}`}</List.Item>
            ))}
          </List>
        )}
        {session && problem.code === "denied" && <Slot name="denial" problem={problem} />}
      </Stack>
    </Alert>
  );
}

interface LoadedProps<Data> {
  query: { data: Data | undefined; error: unknown };
  /** Shows a failure as a whole page instead of an alert. */
  isPage?: boolean;
  children(data: Data): ReactNode;
}

/** The loading and error states of a query. Loaded data stays after a temporary failure, but not after a refusal. */
export function Loaded<Data>({ query: { data, error }, isPage, children }: LoadedProps<Data>): ReactNode {
  const isRefused = Boolean(error) && [400, 403, 404].includes(problemOf(error).status);
  if (data !== undefined && !isRefused) return children(data);
  if (!error) return <Loading />;
  return isPage ? <ProblemPage error={error} /> : <ProblemAlert error={error} />;
}

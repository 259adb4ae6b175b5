import { Button, Modal } from "@mantine/core";
import { IconLock } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useEffect, useRef, useState } from "react";
import type { ProblemDocument } from "../../model/api/common.ts";
import { problemOf, serverEvents } from "../api/client.ts";
import { queryClient, refresh } from "../api/hooks.ts";
import { DialogHost } from "../controls/dialog.tsx";
import { Empty, Loading, ProblemPage } from "../controls/states.tsx";
import { common } from "../text/common.ts";
import { problemText } from "../text/problem-text.ts";
import { showLanguage } from "./language.ts";
import { Layout } from "./layout.tsx";
import { loadSession, reloadSession, SESSION_KEY, SessionContext } from "./session.ts";
import { Slot } from "./slot.tsx";
import { Visitor } from "./visitor.tsx";

/** The refusals that concern the sign-in itself, and not the request that got them. */
const SIGN_IN_PROBLEMS = ["not-signed-in", "two-step-required", "ip-blocked"];

serverEvents.addEventListener("revision", () => void Promise.all([reloadSession(), refresh()]));
serverEvents.addEventListener("refused", (event) => {
  const { code } = (event as CustomEvent<ProblemDocument>).detail;
  if (SIGN_IN_PROBLEMS.includes(code) && queryClient.isFetching({ queryKey: SESSION_KEY }) === 0) void reloadSession();
});

function Blocked({ problem }: { problem: ProblemDocument }): ReactNode {
  const retry = async (): Promise<void> => {
    await reloadSession();
    // The server's own page for a blocked visitor is where a named user signs in again.
    if (queryClient.getQueryState(SESSION_KEY)?.error) location.reload();
  };
  return (
    <Empty isPage icon={IconLock} title={common("deniedTitle")} hint={problemText(problem)}>
      <Button variant="default" onClick={retry}>
        {common("retry")}
      </Button>
    </Empty>
  );
}

/** The screen to show instead of the workspace, if any: sign-in, the IP block, or setting up two-step sign-in. */
function useGate(error: unknown, isInterruption: boolean): ReactNode {
  const problem = error ? problemOf(error) : undefined;
  // Kept until the user says so: the server lets them in before they have saved their recovery codes.
  const [isEnrolling, setEnrolling] = useState(false);
  if (problem?.code === "two-step-required" && !isEnrolling) setEnrolling(true);
  if (problem?.status === 401 && isEnrolling) setEnrolling(false);

  if (problem?.status === 401) return <Slot name="signInForm" fallback={<Loading />} isInterruption={isInterruption} />;
  if (problem?.code === "ip-blocked") return <Blocked problem={problem} />;
  return (
    isEnrolling && (
      <Slot
        name="requiredTwoStep"
        fallback={<Loading />}
        onDone={() => reloadSession().then(() => setEnrolling(false))}
      />
    )
  );
}

export function SignedIn({ children }: { children: ReactNode }): ReactNode {
  const { data: session, error } = useQuery({
    queryKey: SESSION_KEY,
    queryFn: loadSession,
    gcTime: Number.POSITIVE_INFINITY,
    // Without a session, asking again would clear the form of someone who has only gone to fetch a code.
    refetchOnWindowFocus: ({ state }) => state.data !== undefined,
  });
  const isInside = useRef(false);
  const gate = useGate(error, isInside.current);
  const wanted = gate ? undefined : session?.me.language;
  useEffect(() => wanted && showLanguage(wanted), [wanted]);

  isInside.current ||= session !== undefined && !gate;
  if (!session || !isInside.current) {
    return gate || error ? <Visitor>{gate || <ProblemPage error={error} />}</Visitor> : <Loading />;
  }
  // A sign-in that has run out covers the page instead of closing it, so that nothing typed is lost.
  return (
    <SessionContext key={session.me.id} value={session}>
      <div hidden={Boolean(gate)}>
        <Layout>{children}</Layout>
      </div>
      <DialogHost />
      {gate && (
        <Modal.Root opened fullScreen zIndex={1000} padding={0} onClose={() => undefined}>
          <Modal.Content aria-label={common("product")}>
            <Visitor>{gate}</Visitor>
          </Modal.Content>
        </Modal.Root>
      )}
    </SessionContext>
  );
}

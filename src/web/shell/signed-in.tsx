import { Center, Group, Modal, Paper, SegmentedControl, Stack } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { lazy, type ReactNode, Suspense, useEffect } from "react";
import type { ProblemDocument } from "../../model/api/common.ts";
import { problemOf, serverEvents } from "../api/client.ts";
import { queryClient, refresh } from "../api/hooks.ts";
import { DialogHost } from "../controls/dialog.tsx";
import { Loading, ProblemPage } from "../controls/states.tsx";
import { common } from "../text/common.ts";
import { Brand } from "./brand.tsx";
import { LANGUAGE_CHOICES, showLanguage, useLanguage } from "./language.ts";
import { Layout } from "./layout.tsx";
import { loadSession, reloadSession, SESSION_KEY, SessionContext } from "./session.ts";

const SignInForm = lazy(() => import("../features/sign-in/sign-in-form.tsx"));

serverEvents.addEventListener("revision", () => void Promise.all([reloadSession(), refresh()]));
serverEvents.addEventListener("refused", (event) => {
  const { code } = (event as CustomEvent<ProblemDocument>).detail;
  if (code === "not-signed-in" && queryClient.isFetching({ queryKey: SESSION_KEY }) === 0) void reloadSession();
});

/** The frame of the pages that come before a sign-in. */
export function Visitor({ children }: { children: ReactNode }): ReactNode {
  const language = useLanguage();
  return (
    <Center component="main" mih="100dvh" p="md" bg="var(--surface-sunken)">
      <Stack w="100%" maw={400}>
        <Group justify="space-between">
          <Brand />
          <SegmentedControl
            size="xs"
            aria-label={common("language")}
            data={LANGUAGE_CHOICES}
            value={language}
            onChange={showLanguage}
          />
        </Group>
        <Paper withBorder p="lg">
          <Suspense fallback={<Loading />}>{children}</Suspense>
        </Paper>
      </Stack>
    </Center>
  );
}

export function SignedIn({ children }: { children: ReactNode }): ReactNode {
  const { data: session, error } = useQuery({
    queryKey: SESSION_KEY,
    queryFn: loadSession,
    gcTime: Number.POSITIVE_INFINITY,
    refetchOnWindowFocus: true,
  });
  const isSignedOut = error !== null && problemOf(error).status === 401;
  const wanted = isSignedOut ? undefined : session?.me.language;
  useEffect(() => wanted && showLanguage(wanted), [wanted]);

  const signIn = (
    <Visitor>
      <SignInForm />
    </Visitor>
  );
  if (!session && isSignedOut) return signIn;
  if (!session)
    return error ? (
      <Visitor>
        <ProblemPage error={error} />
      </Visitor>
    ) : (
      <Loading />
    );
  // A sign-in that has run out covers the page instead of closing it, so that nothing typed is lost.
  return (
    <SessionContext key={session.me.id} value={session}>
      <div hidden={isSignedOut}>
        <Layout>{children}</Layout>
      </div>
      <DialogHost />
      {isSignedOut && (
        <Modal.Root opened fullScreen zIndex={1000} padding={0} onClose={() => undefined}>
          <Modal.Content aria-label={common("product")}>{signIn}</Modal.Content>
        </Modal.Root>
      )}
    </SessionContext>
  );
}

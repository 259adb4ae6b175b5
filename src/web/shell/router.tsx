import { createRootRoute, createRoute, createRouter, Outlet } from "@tanstack/react-router";
import { type ReactNode, Suspense } from "react";
import { localProblem } from "../api/client.ts";
import { Loading, ProblemPage } from "../controls/states.tsx";
import { features, type PageDeclaration } from "./feature.ts";
import { withQuery } from "./location.ts";
import { useSession } from "./session.ts";
import { SignedIn } from "./signed-in.tsx";
import { Visitor } from "./visitor.tsx";

function Permitted({ page }: { page: PageDeclaration }): ReactNode {
  const { me } = useSession();
  const { permission, component: Content } = page;
  if (permission && !me.permissions[permission]) {
    return <ProblemPage error={localProblem(403, "denied", { permission, reason: "admin-only" })} />;
  }
  return <Content />;
}

const root = createRootRoute();
const visitor = createRoute({
  getParentRoute: () => root,
  id: "visitor",
  component: () => (
    <Visitor>
      <Outlet />
    </Visitor>
  ),
});
const signedIn = createRoute({
  getParentRoute: () => root,
  id: "signed-in",
  component: () => (
    <SignedIn>
      <Outlet />
    </SignedIn>
  ),
});

const missing: PageDeclaration = { path: "$", component: () => <ProblemPage error={localProblem(404, "not-found")} /> };
const pages = [...features.flatMap((feature) => feature.pages ?? []), missing];

function routesOf(isPublic: boolean) {
  return pages
    .filter((page) => Boolean(page.isPublic) === isPublic)
    .map((page) =>
      createRoute({
        getParentRoute: () => (isPublic ? visitor : signedIn),
        path: page.path,
        // What was typed or ticked for one record or menu must not carry over to the next.
        remountDeps: ({ params }) => params,
        component: () => (
          <Suspense fallback={<Loading />}>{isPublic ? <page.component /> : <Permitted page={page} />}</Suspense>
        ),
      }),
    );
}

export const router = createRouter({
  routeTree: root.addChildren([visitor.addChildren(routesOf(true)), signedIn.addChildren(routesOf(false))]),
  // The router's own parser would turn a search for "0123" into a number.
  parseSearch: (search) => Object.fromEntries(new URLSearchParams(search)),
  stringifySearch: (search) => withQuery("", search),
  defaultErrorComponent: ({ error }) => <ProblemPage error={error} />,
});

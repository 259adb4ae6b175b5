import type { ReactNode } from "react";
import { permissionsFor } from "../../model/permissions.ts";
import { localProblem } from "../api/client.ts";
import { useGet } from "../api/hooks.ts";
import { useSession } from "../shell/session.ts";
import { Loading, ProblemPage } from "./states.tsx";

/** The page for an action that the user may not do, where no request has been refused yet. The server gives the reason. */
export function Refused({ menu, action }: { menu: string; action: string }): ReactNode {
  const { error, isPending } = useGet("GET /menus/:menu/may/:action", { params: { menu, action } });
  const [permission] = permissionsFor(useSession().catalog, menu, action);
  if (isPending) return <Loading />;
  return <ProblemPage error={error ?? localProblem(403, "denied", { permission, reason: "out-of-scope" })} />;
}

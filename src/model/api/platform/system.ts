import { z } from "zod";
import { Id } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { WorkspaceView } from "./workspace.ts";

export const systemContracts = {
  "GET /healthz": {
    summary: "Whether the server and its database answer",
    atRoot: true,
    response: z.object({ status: z.literal("ok") }),
  },
  "GET /openapi.json": {
    summary: "This API as an OpenAPI document",
    response: z.looseObject({}),
  },
  "GET /workspace": {
    summary: "The menus with their fields, and the names of users and departments",
    response: WorkspaceView,
  },
  "GET /menus/:menu/may/:action": {
    summary: "Whether the caller may do an action on a menu; a refusal gives its reason",
    params: z.object({ menu: Id, action: Id }),
    response: z.object({ allowed: z.literal(true) }),
  },
} satisfies Contracts;

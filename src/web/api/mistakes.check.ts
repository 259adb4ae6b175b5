// Never run and never bundled. The type check fails if any mistake below stops being a type error.
import { api, apiUrl } from "./client.ts";
import { useGet, usePages } from "./hooks.ts";

const menu = "process";
const params = { menu, id: "1" };
const misspelt = { version: 1, phaze: "offer" };
const misspeltFilter = { field: "phase", op: "is" as const, valeu: "offer" };

export async function rightCalls(): Promise<void> {
  useGet("GET /records/:menu/board", { params: { menu }, query: { filters: [{ field: "phase", op: "empty" }] } });
  usePages("GET /records/:menu", { params: { menu } }).data?.totalCapped;
  apiUrl("GET /me");
  (await api("PATCH /records/:menu/:id", { params, body: { version: 1, phase: "offer" } })).phase;
  await api("POST /records/:menu/bulk-update", { params: { menu }, body: { search: {}, change: { phase: "offer" } } });
}

export async function wrongRoutes(): Promise<void> {
  // @ts-expect-error No contract has this path, as after a rename on the server.
  useGet("GET /records/:menu/boards", { params: { menu } });
  // @ts-expect-error The path has no such method.
  await api("PUT /records/:menu/:id", { params });
  // @ts-expect-error A link is checked too.
  apiUrl("GET /you");
  // @ts-expect-error The route takes no cursor.
  usePages("GET /groups");
}

export async function wrongInput(): Promise<void> {
  // @ts-expect-error The path's parameters are left out.
  await api("GET /records/:menu/:id");
  // @ts-expect-error One parameter is missing.
  await api("GET /records/:menu/:id", { params: { menu } });
  // @ts-expect-error One parameter is not in the path.
  await api("GET /records/:menu", { params });
  // @ts-expect-error The query has an unknown member.
  useGet("GET /records/:menu/board", { params: { menu }, query: { q: "", phaze: "offer" } });
  // @ts-expect-error A filter in the query has an unknown member.
  usePages("GET /records/:menu", { params: { menu }, query: { filters: [misspeltFilter] } });
  // @ts-expect-error The body has an unknown member.
  await api("PATCH /records/:menu/:id", { params, body: { phaze: "offer" } });
  // @ts-expect-error The unknown member comes in a variable, beside a known one.
  await api("PATCH /records/:menu/:id", { params, body: misspelt });
  const change = { owner: "1", phaze: "offer" };
  // @ts-expect-error The unknown member is nested.
  await api("POST /records/:menu/bulk-update", { params: { menu }, body: { search: {}, change } });
  // @ts-expect-error A required body is left out.
  await api("POST /groups");
}

export async function wrongAnswers(): Promise<void> {
  // @ts-expect-error The answer has no such member.
  (await api("GET /records/:menu/:id", { params })).phaze;
  // @ts-expect-error The same holds for a hook.
  useGet("GET /records/:menu/board", { params: { menu } }).data?.items;
}

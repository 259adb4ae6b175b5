import type { OpenApi } from "../../../../model/api/platform/system.ts";
import type { Menu } from "../../../../model/catalog.ts";
import type { Context } from "../../../core/context.ts";
import { anyone, mayDo, menuAction, signedIn } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";

const health = route("GET /healthz", {
  takes: anyone("load balancers ask it"),
  // Admitting the request has already reached the database.
  handle: () => ({ status: "ok" as const }),
});

const openApi = route("GET /openapi.json", {
  takes: anyone("it describes the product and holds none of the company's data"),
  handle: (_context, { http }) => http.request.server.swagger() as unknown as OpenApi,
});

/** Outside addresses may carry keys, so they are given out only by the routes that check their permission. */
function withoutAddresses(context: Context, menu: Menu): Menu {
  if (menu.kind === "link") return { ...menu, url: mayDo(context, menu.key, "open") ? menu.url : "" };
  if (menu.kind === "preset" && !mayDo(context, menu.key, "list")) return { ...menu, q: undefined, filters: [] };
  if (menu.kind !== "records" || !menu.actions) return menu;
  return { ...menu, actions: menu.actions.map(({ url: _url, ...action }) => action) };
}

const workspaceView = route("GET /workspace", {
  takes: signedIn("every screen is drawn from it, and it holds no record"),
  handle(context) {
    const { company, catalog, users, departments } = context.workspace;
    return {
      company,
      catalog: { ...catalog, menus: catalog.menus.map((menu) => withoutAddresses(context, menu)) },
      users: [...users.values()].map((user) => ({ ...user, active: user.hasAccess })),
      departments: [...departments.values()],
    };
  },
});

const mayI = route("GET /menus/:menu/may/:action", {
  takes: menuAction(":action"),
  handle: () => ({ allowed: true as const }),
});

export const feature: Feature = { routes: [health, openApi, workspaceView, mayI] };

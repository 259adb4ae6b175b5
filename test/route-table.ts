import { loadFeatures } from "../src/server/features/feature.ts";
import { routeName } from "../src/server/http/route.ts";

export const NOBODYS_ID = "00000000-0000-7000-8000-000000000000";

export const features = await loadFeatures();
export const routes = features
  .flatMap((feature) => feature.routes)
  .map((route) => ({ ...route, name: routeName(route) }));

/** Calls a route with the given path parameters, any others naming nothing, and an empty body. */
export function callRoute(client, route, params = {}, query = "") {
  const path = route.path.replace(/:(\w+)/g, (_, name) => params[name] ?? NOBODYS_ID) + query;
  const body = route.body === "file" ? Buffer.from("name\nsomeone\n") : route.body && {};
  return client.request(route.method, route.atRoot ? client.url + path : path, body, {
    accept: "application/problem+json",
  });
}

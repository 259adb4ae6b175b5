import { MARKER, markerIf } from "../../../../../test/marker.ts";

export default [
  {
    routes: ["GET /search"],
    ask: async ({ spy }) => [
      await spy.get("/search?q=Noa"),
      markerIf((await spy.get(`/search?q=${MARKER}`)).body.items.length),
    ],
  },
  ...["/record-names", "/record-summaries"].map((path) => ({
    routes: [`GET ${path}`],
    ask: ({ spy, records }) => spy.get(`${path}?ids=${Object.values(records).map(({ id }) => id)}`),
  })),
];

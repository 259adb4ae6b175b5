import { MARKER, markerIf } from "../../../../test/marker.ts";

export default [
  {
    routes: ["GET /search"],
    ask: async ({ spy }) => [
      await spy.get("/search?q=Noa"),
      markerIf((await spy.get(`/search?q=${MARKER}`)).body.items.length),
    ],
  },
  {
    routes: ["GET /record-names"],
    ask: ({ spy, records }) => spy.get(`/record-names?ids=${Object.values(records).map(({ id }) => id)}`),
  },
];

import { onEachRecord } from "../../../../../test/marker.ts";

export default [
  {
    routes: ["GET /records/:menu/:id/actions/:action"],
    ask: ({ spy, records }) => onEachRecord(records, (path) => spy.get(`${path}/actions/google-search`)),
  },
];

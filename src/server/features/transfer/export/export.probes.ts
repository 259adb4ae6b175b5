import { MARKER, markerIf, onEachRecord } from "../../../../../test/marker.ts";

export default [
  {
    routes: ["GET /records/:menu/export"],
    ask: ({ spy, records }) => onEachRecord(records, (_, { menu }) => spy.get(`/records/${menu}/export`)),
  },
  {
    routes: ["GET /records/:menu/export"],
    async ask({ spy }) {
      const { status, text } = await spy.get(`/records/person/export?q=${MARKER}&columns=owner`);
      return markerIf(status === 200 && text.trim().includes("\n"));
    },
  },
  {
    routes: ["POST /records/:menu/export"],
    ask: ({ spy, records, values }) =>
      onEachRecord(records, (_, { menu, id }) =>
        spy.post(`/records/${menu}/export`, { format: "xlsx", ids: [id], columns: Object.keys(values[menu]) }),
      ),
  },
];

import { MARKER, MARKER_AMOUNT, markerIf, onEachRecord } from "../../../../../test/marker.ts";

const filtered = (menu, field, op, value) =>
  `/records/${menu}?filters=${encodeURIComponent(JSON.stringify([{ field, op, value }]))}`;

export default [
  {
    routes: ["GET /records/:menu"],
    ask: ({ spy, records, values }) =>
      onEachRecord(records, async (_, { menu }) => {
        const fields = Object.keys(values[menu]);
        const sorted = await Promise.all(fields.map((key) => spy.get(`/records/${menu}?sort=${key}&limit=1`)));
        const cursors = sorted.map(({ body }) => Buffer.from(body.next ?? "", "base64url").toString());
        return [
          await spy.get(`/records/${menu}`),
          await spy.get(`/records/${menu}?columns=${fields}`),
          ...sorted,
          ...cursors,
        ];
      }),
  },
  {
    routes: ["GET /records/:menu"],
    async ask({ spy, records }) {
      const paths = [
        ...Object.keys(records).map((menu) => `/records/${menu}?q=${MARKER}`),
        filtered("person", "memo", "contains", MARKER),
        filtered("resume", "currentSalary", "is", MARKER_AMOUNT),
      ];
      const answers = await Promise.all(paths.map(spy.get));
      return markerIf(answers.some(({ body }) => body.total > 0));
    },
  },
  { routes: ["GET /records/:menu/:id"], ask: ({ spy, records }) => onEachRecord(records, spy.get) },
  {
    routes: ["PATCH /records/:menu/:id"],
    ask: ({ spy, records }) => onEachRecord(records, (path) => spy.patch(path, {})),
  },
  {
    routes: ["POST /records/:menu/:id/copy"],
    ask: ({ spy, records }) =>
      onEachRecord(records, async (path, { menu }) => {
        const copy = await spy.post(`${path}/copy`);
        return copy.status === 201 ? [copy, await spy.get(`/records/${menu}/${copy.body.id}`)] : copy;
      }),
  },
  {
    routes: ["POST /records/:menu"],
    ask: ({ spy, records }) => spy.post("/records/job", { values: { position: "Mine", client: records.client.id } }),
  },
  {
    routes: ["DELETE /records/:menu/:id"],
    prepare: ({ plant }) => plant(),
    ask: ({ spy }, { client, person }) => onEachRecord({ client, person }, (path) => spy.delete(path)),
  },
];

import { markerIf, onEachRecord } from "../../../../../test/marker.ts";

export default [
  {
    routes: [
      "GET /records/:menu/:id/shares",
      "PUT /records/:menu/:id/shares/:user",
      "GET /records/:menu/:id/confidential",
      "GET /records/:menu/:id/people",
    ],
    // These hold no values, so what would leak is that they answer at all for a record beyond Detail.
    async ask({ spy, admin, records: { person } }) {
      const path = `/records/person/${person.id}`;
      const answers = [
        await spy.get(`${path}/shares`),
        await spy.put(`${path}/shares/${admin.id}`, { level: "view" }),
        await spy.get(`${path}/confidential`),
        await spy.get(`${path}/people`),
      ];
      const opened = await spy.get(path);
      return [...answers, opened, markerIf(opened.status !== 200 && answers.some(({ status }) => status === 200))];
    },
  },
  {
    routes: ["PUT /records/:menu/:id/confidential"],
    ask: async ({ spy, plant }) =>
      onEachRecord(await plant(), (path) => spy.put(`${path}/confidential`, { confidential: false })),
  },
  {
    routes: ["GET /shares"],
    async prepare({ company, admin, records }) {
      const { id } = await company.addUser();
      await admin.must("PUT", `/records/person/${records.person.id}/shares/${id}`, { level: "view", along: true });
    },
    ask: ({ spy }) => spy.get("/shares"),
  },
  { routes: ["DELETE /records/:menu/:id/shares/:user"], carriesNoRecord: "its answer is empty" },
];

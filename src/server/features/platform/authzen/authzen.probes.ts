import { addApp } from "../../../../../test/apps.ts";
import { markerIf } from "../../../../../test/marker.ts";

export default [
  {
    routes: ["POST /access/v1/search/resource"],
    /** The app shares the spy's group, and asks about the administrator, who sees everything. */
    async prepare({ company, admin, spy }) {
      const app = await addApp(company, { decisions: "all-menus" });
      await admin.must("PATCH", `/groups/${spy.group}`, { members: [{ user: spy.id }, { user: app.id }] });
      return app;
    },
    async ask({ company, admin, records, values }, app) {
      const { text } = await app.post(`${company.url}/access/v1/search/resource`, {
        subject: { type: "user", id: admin.id },
        action: { name: "detail" },
        resource: { type: "client" },
      });
      // If the marker is planted in the client's name, the client is hidden, and so its id must not appear either.
      return [text, markerIf(values.client.name && text.includes(records.client.id))];
    },
  },
  {
    routes: [
      "POST /access/v1/evaluation",
      "POST /access/v1/evaluations",
      "POST /access/v1/search/subject",
      "POST /access/v1/search/action",
    ],
    carriesNoRecord: "they say who may do what to a record whose id the app already has",
  },
];

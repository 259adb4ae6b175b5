import { markerIf } from "../../../../../test/marker.ts";

export default [
  {
    routes: [
      "POST /records/:menu/:id/requests",
      "GET /me/record-requests",
      "POST /me/record-requests/:id/grant",
      "POST /me/record-requests/:id/decline",
    ],
    // The spy asked for a record at a time when they saw it and could not edit it.
    async prepare({ company, spy, records: { person } }) {
      const [{ id }] = await company.sql(
        `insert into record_requests (record_id, menu, user_id, level, days, reason)
         values ($1, 'person', $2, 'edit', 7, '') returning id`,
        [person.id, spy.id],
      );
      return id;
    },
    async ask({ spy, records: { person } }, id) {
      const asked = await spy.post(`/records/person/${person.id}/requests`, { level: "edit" });
      const listed = await spy.get("/me/record-requests");
      const isSeen = (await spy.get(`/record-names?ids=${person.id}`)).body.items.length > 0;
      return [
        asked,
        listed,
        await spy.post(`/me/record-requests/${id}/grant`, {}),
        await spy.post(`/me/record-requests/${id}/decline`, {}),
        markerIf(!isSeen && (asked.status !== 404 || listed.body.items.length > 0)),
      ];
    },
  },
  {
    routes: ["POST /me/record-requests/read", "DELETE /me/record-requests/:id"],
    carriesNoRecord: "its answer is empty",
  },
];

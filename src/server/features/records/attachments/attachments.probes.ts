import { MARKER } from "../../../../../test/marker.ts";

export default [
  {
    routes: ["GET /records/:menu/:id/attachments", "GET /records/:menu/:id/attachments/:file"],
    async prepare({ admin, company, plant }) {
      const path = `/records/person/${(await plant()).person.id}/attachments`;
      // Protecting a field hides no file.
      const secret = "person.field.memo.view" in (await company.everything()) ? "open" : MARKER;
      const file = await admin.must("POST", `${path}?filename=${secret}.txt`, Buffer.from(secret));
      return [path, `${path}/${file.id}`];
    },
    ask: ({ spy }, paths) => Promise.all(paths.map(spy.get)),
  },
  {
    routes: ["POST /records/:menu/:id/attachments", "DELETE /records/:menu/:id/attachments/:file"],
    carriesNoRecord: "they answer with what the caller sent, or with nothing",
  },
];

import { MARKER, markerIf } from "../../../../../test/marker.ts";
import { finished } from "../../../../../test/tasks.ts";

/** The task of a preview, which leaves the planted records as they are. Nothing where the file is refused outright. */
async function preview(spy, path, lines, match = "") {
  const answer = await spy.post(`/records/${path}?preview=true&match=${match}`, Buffer.from(lines.join("\n")));
  return answer.status === 202 ? finished(spy, answer.body.id) : {};
}

// The files name the marker themselves, so what could leak is whether a look-up found it.
export default [
  {
    routes: ["POST /records/:menu/import"],
    async ask({ spy }) {
      const [byName, byKey] = await Promise.all([
        preview(spy, "job/import", ["position,client", `Mine,${MARKER} Ltd`]),
        preview(spy, "recruiter/import", ["division", MARKER], "division"),
      ]);
      return markerIf(byName.created > 0 || byKey.unchanged > 0);
    },
  },
  {
    routes: ["POST /records/:menu/update-from-file"],
    async ask({ spy, records }) {
      const [guessed, byKey] = await Promise.all([
        preview(spy, "person/update-from-file", ["id,memo", `${records.person.id},${MARKER}`]),
        preview(spy, "recruiter/update-from-file", ["division,title", `${MARKER},Head`], "division"),
      ]);
      return markerIf(guessed.unchanged > 0 || byKey.updated > 0 || byKey.errors?.[0]?.code === "several-match");
    },
  },
  {
    routes: [
      "POST /records/:menu/import/layout",
      "POST /records/:menu/update-from-file/layout",
      "GET /tasks/:id/rejected-rows",
      "GET /import-mappings",
      "POST /import-mappings",
      "DELETE /import-mappings/:id",
    ],
    carriesNoRecord: "they give back the caller's own file or headers, and reasons that quote no value",
  },
];

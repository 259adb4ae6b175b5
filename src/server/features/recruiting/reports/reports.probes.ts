import { MARKER, MARKER_AMOUNT, markerIf } from "../../../../../test/marker.ts";

const figures = (field) => ({ measures: ["sum", "average"].map((kind) => ({ kind, field })) });

/** Names by a link and by text, and amounts from a list field and from one that takes Detail. */
const SHOWING = [
  { menu: "job", group: { field: "client" } },
  { menu: "activity", group: { field: "record" } },
  { menu: "recruiter", group: { field: "division" } },
  { menu: "sales", group: { field: "owner" }, ...figures("amount") },
  { menu: "resume", ...figures("currentSalary") },
  { menu: "process", group: { field: "phase", reachedUpTo: "accepted" }, ...figures("offeredSalary") },
];
/** Its filter has only a part of the marker, since a saved filter is shown as it was typed. */
const COUNTING = { menu: "person", filters: [{ field: "memo", op: "contains", value: MARKER.slice(1) }] };

/** Other probes plant the amount too, so a sum gives it away by its size. */
function withFigures(answer, definition) {
  const least = definition === COUNTING ? 1 : Number(MARKER_AMOUNT);
  return [answer, markerIf(Number(answer.body.total?.values[0]) >= least)];
}

function askEach(reports, ask) {
  return Promise.all(reports.map(({ id, definition }) => ask(`/reports/${id}`, definition)));
}

async function prepare({ admin }) {
  const saving = [...SHOWING, COUNTING].map(async (definition) => {
    const { id } = await admin.must("POST", "/reports", { name: "Figures", definition });
    return { id, definition };
  });
  return Promise.all(saving);
}

export default [
  {
    routes: ["GET /reports/:id/result"],
    prepare,
    ask: ({ spy }, reports) =>
      askEach(reports, async (path, definition) => withFigures(await spy.get(`${path}/result`), definition)),
  },
  {
    routes: ["POST /reports/preview"],
    ask: async ({ spy }) => withFigures(await spy.post("/reports/preview", COUNTING), COUNTING),
  },
  {
    routes: ["GET /reports/:id/records"],
    prepare,
    ask: ({ spy }, reports) => askEach(reports, (path) => spy.get(`${path}/records`)),
  },
  {
    routes: ["GET /reports/:id/export"],
    prepare,
    ask: ({ spy }, reports) => askEach(reports, (path) => spy.get(`${path}/export?format=xlsx`)),
  },
  {
    routes: [
      "GET /reports",
      "POST /reports",
      "GET /reports/:id",
      "PATCH /reports/:id",
      "POST /reports/:id/copy",
      "DELETE /reports/:id",
    ],
    carriesNoRecord: "a saved report holds only what its author typed",
  },
];

import { MARKER, markerIf } from "../../../../../test/marker.ts";
import { finished } from "../../../../../test/tasks.ts";

async function run(spy, path, body) {
  const queued = await spy.post(path, body);
  return queued.status === 202 ? finished(spy, queued.body.id) : queued.body;
}

export default [
  {
    routes: ["POST /records/:menu/bulk-count"],
    async ask({ spy }) {
      const { body } = await spy.post("/records/person/bulk-count", { search: { q: MARKER }, action: "update" });
      return markerIf(body.found > 0 || body.reached > 0);
    },
  },
  {
    routes: ["POST /records/:menu/bulk-update"],
    async ask({ spy, records }) {
      const search = { q: MARKER, ids: [records.person.id] };
      const task = await run(spy, "/records/person/bulk-update", { search, change: { phase: records.person.phase } });
      return [JSON.stringify(task), markerIf(task.total > 0)];
    },
  },
  {
    routes: ["POST /records/:menu/bulk-delete"],
    // Its Resume keeps the Person out of the bin.
    async ask({ spy, records }) {
      const task = await run(spy, "/records/person/bulk-delete", { search: { q: MARKER, ids: [records.person.id] } });
      return [JSON.stringify(task), markerIf(task.total > 0)];
    },
  },
];

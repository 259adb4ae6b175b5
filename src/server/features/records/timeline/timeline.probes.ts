import { onEachRecord } from "../../../../../test/marker.ts";

export default [
  {
    routes: ["GET /records/:menu/:id/timeline"],
    // The marker is emptied out, so that the history alone still has it.
    async prepare({ admin, plant, values }) {
      const { person, resume, job, client } = await plant();
      const other = await admin.create("client", { name: "Another client" }, { confidential: client.confidential });
      await admin.must("PATCH", `/records/job/${job.id}`, {
        values: { client: other.id, skills: null },
        disclose: true,
      });
      await admin.must("PATCH", `/records/person/${person.id}`, {
        values: { memo: null, kana: values.person.kana && null },
      });
      await admin.must("PATCH", `/records/resume/${resume.id}`, { values: { currentSalary: null } });
      return { person, resume, job, client };
    },
    ask: ({ spy }, records) => onEachRecord(records, (path) => spy.get(`${path}/timeline`)),
  },
];

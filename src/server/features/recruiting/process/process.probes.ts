import { MARKER, markerIf } from "../../../../../test/marker.ts";

export default [
  {
    routes: ["GET /records/:menu/board"],
    async ask({ spy }) {
      const counted = await spy.get(`/records/process/board?q=${MARKER}`);
      return [await spy.get("/records/process/board"), markerIf(counted.body.columns?.some(({ total }) => total > 0))];
    },
  },
  {
    routes: ["GET /records/:menu/:id/matches"],
    // The spy's own Job and Resume are of the same category as the hidden ones.
    async prepare({ spy }) {
      const client = await spy.create("client", { name: "Bait Ltd" });
      const person = await spy.create("person", { name: "Bo Bait" });
      return [
        await spy.create("job", { position: "Bait", client: client.id, category: "engineering" }),
        await spy.create("resume", { person: person.id, desiredCategory: ["engineering"] }),
      ];
    },
    async ask({ spy, records }, baits) {
      const paths = [...baits, records.job, records.resume].map(({ menu, id }) => `/records/${menu}/${id}/matches`);
      const answers = await Promise.all(paths.map(spy.get));
      return [
        ...answers,
        markerIf(answers.some(({ body }) => body.items?.some(({ fits }) => fits.includes("skills")))),
      ];
    },
  },
  {
    routes: ["GET /placements/:id", "POST /placements/:id/sales"],
    // With its Sales record in the bin, accepting the Process makes none.
    async prepare({ admin, plant }) {
      const { process, sales } = await plant();
      await admin.must("DELETE", `/records/sales/${sales.id}`);
      await admin.must("PATCH", `/records/process/${process.id}`, { phase: "accepted" });
      return process;
    },
    ask: async ({ spy }, { id }) => [
      await spy.get(`/placements/${id}`),
      await spy.post(`/placements/${id}/sales`),
      await spy.get(`/placements/${id}`),
    ],
  },
];

import { everyTag, makeDocx, pdfText } from "../../../../../test/documents.ts";
import { onEachRecord } from "../../../../../test/marker.ts";

async function addTemplates({ admin, records }) {
  const templates = {};
  for (const menu of Object.keys(records)) {
    const file = makeDocx([everyTag(menu)]);
    templates[menu] = (await admin.must("POST", `/templates/docx?menu=${menu}&name=All&shared=true`, file)).id;
  }
  const body = "{{this}} {{skills}} {{currentSalary}} {{person.kana}} {{person.memo}}";
  return {
    ...templates,
    pdf: (await admin.must("POST", "/templates", { menu: "resume", kind: "pdf", name: "All", shared: true, body })).id,
  };
}

export default [
  {
    routes: [
      "GET /records/:menu/:id/documents/:template",
      "GET /records/:menu/:id/documents/:template/preview",
      "POST /records/:menu/:id/documents/:template/attach",
    ],
    async prepare(world) {
      // The spy's own record leads to hidden ones by its links.
      const { process } = await world.plant();
      const values = { job: process.values.job, resume: world.records.resume.id };
      const own = await world.admin.create("process", values, { owner: world.spy.id });
      return { templates: await addTemplates(world), own };
    },
    async ask({ spy, records }, { templates, own }) {
      const pdf = await spy.get(`/records/resume/${records.resume.id}/documents/${templates.pdf}`);
      const path = `/records/process/${own.id}`;
      const attached = await spy.post(`${path}/documents/${templates.process}/attach`);
      return [
        await onEachRecord(records, (each, { menu }) => spy.get(`${each}/documents/${templates[menu]}`)),
        await spy.get(`${path}/documents/${templates.process}/preview`),
        pdf.status === 200 ? pdfText(pdf.bytes) : pdf,
        attached,
        await spy.get(`${path}/attachments/${attached.body.id}`),
        await spy.delete(`${path}/attachments/${attached.body.id}`),
      ];
    },
  },
];

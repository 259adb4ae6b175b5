import { unzipSync } from "fflate";
import { simpleParser } from "mailparser";
import { everyTag } from "../../../../../test/documents.ts";
import { onEachRecord } from "../../../../../test/marker.ts";
import { Smtp } from "../../../../../test/smtp.ts";
import { finished } from "../../../../../test/tasks.ts";

const letter = (menu) => ({ subject: "About {{this}}", body: everyTag(menu) });
const draft = (menu) => ({ to: ["someone@example.com"], ...letter(menu) });
const bulkDraft = ({ resume }) => ({ search: { ids: [resume.id] }, to: "{{person.email}}", ...letter("resume") });
const decoded = async (raw) => JSON.stringify(await simpleParser(Buffer.from(raw)));

export default [
  {
    routes: ["GET /records/:menu/:id/mail/addresses"],
    ask: ({ spy, records }) => onEachRecord(records, (path) => spy.get(`${path}/mail/addresses`)),
  },
  {
    routes: ["POST /records/:menu/:id/mail/preview", "POST /records/:menu/bulk-email/preview"],
    ask: async ({ spy, records }) => [
      await onEachRecord(records, (path, { menu }) => spy.post(`${path}/mail/preview`, draft(menu))),
      await spy.post("/records/resume/bulk-email/preview", bulkDraft(records)),
    ],
  },
  {
    routes: ["POST /records/:menu/:id/mail/eml", "POST /records/:menu/bulk-email/eml"],
    async ask({ spy, records }) {
      const one = await spy.post(`/records/sales/${records.sales.id}/mail/eml`, draft("sales"));
      const many = await spy.post("/records/resume/bulk-email/eml", bulkDraft(records));
      const files = [one.bytes, ...(many.status === 200 ? Object.values(unzipSync(many.bytes)) : [])];
      return [one, many, await Promise.all(files.map(decoded))];
    },
  },
  {
    routes: ["POST /records/:menu/:id/mail", "POST /records/:menu/bulk-email", "GET /mail/results/:id"],
    async ask({ admin, spy, records }) {
      const smtp = await new Smtp().start();
      await admin.must("PUT", "/settings/smtp", smtp.settings);
      const queued = [
        await spy.post(`/records/sales/${records.sales.id}/mail`, draft("sales")),
        await spy.post("/records/resume/bulk-email", bulkDraft(records)),
      ];
      const ids = queued.flatMap(({ body }) => body.id ?? []);
      const tasks = await Promise.all(ids.map((id) => finished(spy, id)));
      await admin.must("DELETE", "/settings/smtp");
      await smtp.stop();
      const results = await Promise.all(ids.map((id) => spy.get(`/mail/results/${id}`)));
      return [queued, results, JSON.stringify([tasks, smtp.received])];
    },
  },
  {
    routes: ["GET /mail/log/:id"],
    async prepare({ admin, spy, records }) {
      await admin.must("POST", `/records/resume/${records.resume.id}/mail/eml`, {
        to: ["{{person.email}}"],
        ...letter("resume"),
      });
      const { items } = await admin.list("activity", { filters: [{ field: "kind", op: "is", value: "mail" }] });
      // The Activity is the spy's to open, whatever they may see of the record.
      return admin.must("PATCH", `/records/activity/${items[0].id}`, { owner: spy.id });
    },
    ask: ({ spy }, { id }) => Promise.all([spy.get(`/mail/log/${id}`), spy.get(`/records/activity/${id}`)]),
  },
];

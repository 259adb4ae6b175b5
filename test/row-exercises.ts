import { randomUUID } from "node:crypto";
import { docxPart } from "./documents.ts";
import { finished } from "./tasks.ts";

// An exercise tries the action of one row as `user`, and gives the answer and whether the work was really done.
// `takes` restates docs/rules.md: the other actions of the menu that it needs, and `links` for sight of required links.

export const newMark = () => `m${randomUUID().replaceAll("-", "")}`;
const csv = (values) => Buffer.from(`${Object.keys(values)}\n${Object.values(values)}\n`);

async function settled(user, request) {
  const answer = await request;
  if (answer.status === 202) await finished(user, answer.body.id);
  return answer;
}

const shows = (answer, text) => ({ answer, done: answer.text.includes(text) });

function adding(send) {
  return {
    takes: ["links"],
    async run({ user, path, valuesFor, count }) {
      const values = await valuesFor();
      const answer = await settled(user, send(user, path, values));
      return { answer, done: (await count(values.mark)) === 1 };
    },
  };
}

function changing(takes, send) {
  return {
    takes,
    async run({ user, path, record, count }) {
      const mark = newMark();
      const answer = await settled(user, send(user, path, record, mark));
      return { answer, done: (await count(mark)) === 1 };
    },
  };
}

function removing(takes, send) {
  return {
    takes,
    async run({ user, path, record, add, count }) {
      const answer = await settled(user, send(user, path, record, add));
      return { answer, done: (await count(record.values.mark)) === 0 };
    },
  };
}

function mailing(takes, send) {
  return {
    takes,
    async run({ user, path, record, smtp }) {
      const answer = await settled(user, send(user, path, record, { subject: "{{mark}}", body: "Hello" }));
      return { answer, done: smtp.received.some(({ subject }) => subject === record.values.mark) };
    },
  };
}

function leaving(site, expected) {
  return {
    takes: ["list", "links"],
    async run({ user, path, record, action }) {
      const answer = await user.get(`${path}/${record.id}/actions/${action}`);
      const { hostname, searchParams } = new URL(answer.headers.get("location") ?? "about:blank");
      return { answer, done: hostname === site && [...searchParams.values()].join().includes(expected(record)) };
    },
  };
}

/** The end of a title is the part that shows with no more than the required links in sight. */
const titleEnd = ({ menu, title }) => title.split(" · ").at(menu === "sales" ? 0 : -1);
const importing = adding((user, path, values) => user.post(`${path}/import?filename=rows.csv`, csv(values)));

export const ON_RECORDS = {
  new: adding((user, path, values) => user.post(path, { values })),
  import: importing,
  "import-contract": { ...importing, on: "contract" },
  list: {
    takes: [],
    run: async ({ user, path, record }) => shows(await user.get(`${path}?q=${record.values.mark}`), record.id),
  },
  detail: {
    takes: [],
    run: async ({ user, path, record }) => shows(await user.get(`${path}/${record.id}`), record.values.aside),
  },
  export: {
    takes: ["list"],
    run: async ({ user, path, record }) => shows(await user.get(`${path}/export?format=csv`), record.values.mark),
  },
  edit: changing([], (user, path, { id }, mark) => user.patch(`${path}/${id}`, { values: { mark } })),
  update: changing([], (user, path, { id }, mark) => user.post(`${path}/update-from-file`, csv({ id, mark }))),
  copy: {
    takes: ["list", "links"],
    async run({ user, path, record: { id, values }, valuesFor, count }) {
      // No two Processes may have the same Job and Resume.
      const answer = await user.post(`${path}/${id}/copy`, { values: { job: (await valuesFor()).job } });
      return { answer, done: (await count(values.mark)) === 2 };
    },
  },
  delete: removing([], (user, path, { id }) => user.delete(`${path}/${id}`)),
  "bulk-delete": removing(["delete", "list"], (user, path, { id }) =>
    user.post(`${path}/bulk-delete`, { search: { ids: [id] } }),
  ),
  merge: removing(["edit", "delete", "list"], async (user, path, { id }, add) =>
    user.post(`${path}/${(await add()).id}/merge`, { other: id }),
  ),
  share: {
    takes: ["detail"],
    async run({ user, admin, path, record: { id } }) {
      const answer = await user.put(`${path}/${id}/shares/${admin.id}`, { level: "view" });
      const { items } = await admin.must("GET", `${path}/${id}/shares`);
      return { answer, done: items.some(({ giver }) => giver === user.id) };
    },
  },
  "see-confidential": {
    takes: ["share", "detail"],
    async run({ user, admin, path, record: { id } }) {
      const answer = await user.put(`${path}/${id}/confidential`, { confidential: true });
      return { answer, done: (await admin.must("GET", `${path}/${id}`)).confidential };
    },
  },
  document: {
    takes: ["list"],
    async run({ user, path, record: { id, values }, template }) {
      const answer = await user.get(`${path}/${id}/documents/${template}`);
      return { answer, done: answer.status === 200 && docxPart(answer.bytes).includes(values.mark) };
    },
  },
  email: mailing(["list"], (user, path, { id }, letter) =>
    user.post(`${path}/${id}/mail`, { to: ["{{mailbox}}"], ...letter }),
  ),
  "bulk-email": mailing(["email", "list"], (user, path, { id }, letter) =>
    user.post(`${path}/bulk-email`, { search: { ids: [id] }, to: "{{mailbox}}", ...letter }),
  ),
  "google-search": leaving("www.google.com", titleEnd),
  "yahoo-search": leaving("search.yahoo.com", titleEnd),
  "look-up": { ...leaving("registry.example.com", ({ values }) => values.mark), takes: ["list"] },
  "field.secret.view": {
    takes: ["list"],
    async run({ user, path, record: { id, values } }) {
      const listed = await user.get(`${path}?ids=${id}`);
      return { answer: await user.get(`${path}?sort=secret`), done: listed.text.includes(values.secret) };
    },
  },
  "field.secret.edit": changing(["edit", "field.secret.view"], (user, path, { id }, secret) =>
    user.patch(`${path}/${id}`, { values: { secret } }),
  ),
};

const DEFINITION = { menu: "client" };

/** Each is given a report of its own, and says how many reports are to bear `name` afterwards or what is to be shown. */
function onReport(takes, send, { named, showing }) {
  return {
    takes,
    async run({ user, admin }) {
      const report = await admin.must("POST", "/reports", { name: newMark(), definition: DEFINITION });
      const answer = await send(user, report.id, report.name.en);
      if (showing) return shows(answer, showing(report));
      return { answer, done: (await admin.must("GET", `/reports?q=${report.name.en}`)).total === named };
    },
  };
}

export const ON_REPORTS = {
  new: onReport(["client.list"], (user, _, name) => user.post("/reports", { name, definition: DEFINITION }), {
    named: 2,
  }),
  list: onReport([], (user) => user.get("/reports"), { showing: ({ id }) => id }),
  detail: onReport(["client.list"], (user, id) => user.get(`/reports/${id}/result`), { showing: () => "Total" }),
  edit: onReport(["list"], (user, id) => user.patch(`/reports/${id}`, { name: newMark() }), { named: 0 }),
  copy: onReport(["detail", "client.list"], (user, id) => user.post(`/reports/${id}/copy`), { named: 2 }),
  delete: onReport(["list"], (user, id) => user.delete(`/reports/${id}`), { named: 0 }),
  export: onReport(
    ["list", "detail", "client.list", "client.export"],
    (user, id) => user.get(`/reports/${id}/export`),
    {
      showing: () => "Total",
    },
  ),
};

export const ON_LINKS = {
  open: {
    takes: [],
    run: async ({ user, menu }) => ({
      answer: await user.get(`/menus/${menu.key}/may/open`),
      done: (await user.get("/workspace")).text.includes(menu.url),
    }),
  },
};

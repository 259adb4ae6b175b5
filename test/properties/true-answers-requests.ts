import { finished } from "../tasks.ts";
import { FIELDS } from "./true-answers-office.ts";

// An attempt makes the real request for an action on one thing, says whether it was let through, and puts things back.

/** A conflict comes only after the access check. Any other failure is a fault of this test. */
function passed({ status, text }) {
  if (status < 400 || status === 409) return true;
  if (![401, 403, 404].includes(status)) throw new Error(`Unexpected ${status}: ${text}`);
  return false;
}

const shows = (answer, text) => passed(answer) && answer.text.includes(text);
const titleField = ({ menu }) => (["contract", "activity"].includes(menu) ? "title" : "name");
let renamings = 0;

async function restoring({ admin, thing }, answer) {
  await admin.post(`/records/${thing.menu}/bin/${thing.id}/restore`);
  return answer;
}

async function taskOf(user, answer) {
  return passed(answer) && answer.status === 202 ? finished(user, answer.body.id) : undefined;
}

const ON_RECORDS = {
  list: async ({ user, path, thing }) => shows(await user.get(`${path}?ids=${thing.id}`), thing.id),
  detail: async ({ user, path, thing }) => passed(await user.get(`${path}/${thing.id}`)),
  edit: async ({ user, path, thing }) =>
    passed(await user.patch(`${path}/${thing.id}`, { values: { [titleField(thing)]: `Name ${++renamings}` } })),
  copy: async ({ user, path, thing }) => passed(await user.post(`${path}/${thing.id}/copy`, {})),
  delete: async (scene) => passed(await restoring(scene, await scene.user.delete(`${scene.path}/${scene.thing.id}`))),
  "google-search": async ({ user, path, thing }) => passed(await user.get(`${path}/${thing.id}/actions/google-search`)),
  export: async ({ user, path, thing }) => shows(await user.get(`${path}/export?ids=${thing.id}`), thing.id),
  async update({ user, path, thing }) {
    const file = Buffer.from(`id,${titleField(thing)}\n${thing.id},Name ${++renamings}\n`);
    return (await taskOf(user, await user.post(`${path}/update-from-file`, file)))?.updated === 1;
  },
  async "bulk-delete"(scene) {
    const { user, path, thing } = scene;
    const task = await taskOf(user, await user.post(`${path}/bulk-delete`, { search: { ids: [thing.id] } }));
    return restoring(scene, task?.errors.every(({ problem }) => passed(problem)) ?? false);
  },
};

const ON_FIELDS = Object.fromEntries(
  FIELDS.flatMap((key) => {
    async function view({ user, path, thing }) {
      const [listed, opened] = [await user.get(`${path}?ids=${thing.id}`), await user.get(`${path}/${thing.id}`)];
      return [listed.body.items?.[0], opened.body].some((record) => record?.values?.[key] !== undefined);
    }
    async function edit({ user, path, thing }) {
      return passed(await user.patch(`${path}/${thing.id}`, { values: { [key]: `Value ${++renamings}` } }));
    }
    return [
      [`field.${key}.view`, view],
      [`field.${key}.edit`, Object.assign(edit, { alongWith: ["edit"] })],
    ];
  }),
);

const ON_REPORTS = {
  list: async ({ user, thing }) => shows(await user.get("/reports"), thing.id),
  detail: async ({ user, thing }) => passed(await user.get(`/reports/${thing.id}`)),
  edit: async ({ user, thing }) => passed(await user.patch(`/reports/${thing.id}`, { name: "Renamed" })),
  export: async ({ user, thing }) => passed(await user.get(`/reports/${thing.id}/export`)),
  async copy({ company, user, thing }) {
    const answer = await user.post(`/reports/${thing.id}/copy`, {});
    if (answer.status === 201) await company.admin.must("DELETE", `/reports/${answer.body.id}`);
    return passed(answer);
  },
  // A deleted report is gone for good, so this is tried on another of the same owner.
  async delete({ admin, user, thing: { owner, department }, addReport }) {
    const { id } = await addReport({ owner, department });
    const answer = await user.delete(`/reports/${id}`);
    await admin.delete(`/reports/${id}`);
    return passed(answer);
  },
};

const ON_LINKS = { open: async ({ user }) => passed(await user.get("/menus/handbook/may/open")) };

/** By action. An attempt's `alongWith` lists the other actions that its request does too. */
export function attemptsOn(menu, rows) {
  if (menu === "report") return ON_REPORTS;
  if (menu === "handbook") return ON_LINKS;
  const fields = Object.entries(ON_FIELDS).filter(([action]) => rows.includes(`${menu}.${action}`));
  return { ...ON_RECORDS, ...Object.fromEntries(fields) };
}

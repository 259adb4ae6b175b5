import { addDays, instantOf, today } from "../../src/model/time.ts";
import { addApp } from "../apps.ts";

const ZONE = "Asia/Tokyo";
/** Every date and period that a change draws ends within this many midnights. */
const DAYS_AHEAD = 3;

export const day = (offset) => addDays(today(ZONE), offset);
export const midnight = (offset) => instantOf(day(offset), ZONE).toISOString();
export const comingMidnights = () => Array.from({ length: DAYS_AHEAD }, (_, n) => midnight(n + 1));

/** A plain menu, its sublist, one with protected fields, a preset over that, Activities, Report and a link. */
export const MENUS = ["client", "contract", "person", "picked", "activity", "report", "handbook"];
/** The field that the preset may filter by. It stays a list field. */
export const FILTERED = "kana";
export const FIELDS = [FILTERED, "address"];

/** Lends a record to two users, perhaps for a time, and notes that on it as the library's `canOn` takes it. */
async function singleOut(admin, record, users, random, confidential) {
  const path = `/records/${record.menu}/${record.id}`;
  const shares = [];
  for (const [index, { id: user }] of random
    .sample(
      users.filter(({ id }) => id !== record.owner),
      2,
    )
    .entries()) {
    const share = { level: ["view", "edit"][index], until: random.pick([null, null, midnight(1), midnight(2)]) };
    await admin.must("PUT", `${path}/shares/${user}`, share);
    shares.push({ user, ...share });
  }
  await admin.must("PUT", `${path}/confidential`, { confidential });
  Object.assign(record, { shares, confidential });
}

/**
 * A company with four users, nested departments, and records and reports of each owner. Half of the records are lent,
 * and half of those are confidential. The administrator and the app that asks AuthZEN hold everything through a group
 * that no change touches.
 */
export async function openOffice(company, random) {
  const { admin } = company;
  const departments = [await company.addDepartment("Sales"), await company.addDepartment("Office")];
  departments.push(await company.addDepartment("East", departments[0]));
  departments.push(await company.addDepartment("Tokyo", departments[2]));
  const users = [];
  for (const department of departments) users.push(await company.addUser({ departments: [department] }));
  const app = await addApp(company, { decisions: "all-menus", requestsPerMinute: 60_000 });

  await admin.must("POST", "/menus", { key: "picked", label: "Picked", kind: "preset", base: "person" });
  await admin.must("POST", "/menus", { key: "handbook", label: "Handbook", kind: "link", url: "https://example.com/" });
  const members = [{ user: admin.id }, { user: app.id }];
  await admin.must("POST", "/groups", { id: "keepers", name: "Keepers", members, allow: await company.everything() });
  await admin.must("PATCH", "/groups/users", { members: users.map(({ id }) => ({ user: id })) });
  for (const key of FIELDS) {
    await admin.must("PATCH", `/menus/person/fields/${key}`, { protected: true, list: true, allowGroups: ["keepers"] });
  }

  const things = { client: [], contract: [], person: [], activity: [], report: [], handbook: [{ id: "any" }] };
  const addReport = (whose) =>
    admin.must("POST", "/reports", { name: "Count", definition: { menu: "client" }, ...whose });
  for (const [index, { id: owner }] of [...users, ...users].entries()) {
    const whose = () => ({ owner, department: random.pick([null, ...departments]) });
    const client = await admin.create("client", { name: `Client ${index}` }, whose());
    const person = await admin.create("person", { name: `Person ${index}`, kana: "カナ", address: "Kyoto" }, whose());
    const about = index % 2 === 0 ? { record: random.pick([client, person]).id } : {};
    things.client.push(client);
    things.person.push(person);
    things.contract.push(await admin.create("contract", { title: "Terms", client: client.id }));
    things.activity.push(await admin.create("activity", { title: "Call", ...about }, { owner: random.pick(users).id }));
    if (index < users.length) things.report.push(await addReport(whose()));
    else for (const record of [client, person]) await singleOut(admin, record, users, random, index % 4 < 2);
  }
  things.report.push(await addReport({ owner: null }));
  things.picked = things.person;
  const [{ number: firstRevision }] = (await admin.must("GET", "/policy/revisions")).items;
  return { company, admin, app, users, things, addReport, firstRevision };
}

/** The settings as they stand. Deactivating ends a sign-in, so whoever has access again is signed in again. */
export async function lookAround({ company, admin, users }) {
  const policy = await admin.must("GET", "/policy");
  for (const user of users.filter(({ id }) => policy.users.find((each) => each.id === id).active)) {
    if ((await user.get("/me")).status === 401) user.cookie = (await company.signIn(user.email)).cookie;
  }
  return { policy, rows: policy.permissions.filter((key) => MENUS.includes(key.split(".")[0])) };
}

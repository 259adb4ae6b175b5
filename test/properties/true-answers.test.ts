import ExcelJS from "exceljs";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { compile } from "../../src/engine/index.ts";
import { Company } from "../company.ts";
import { rounds, SOAK_TIMEOUT } from "../faults/rounds.ts";
import { naiveModel } from "../naive-model.ts";
import { Random } from "./random.ts";
import { CHANGES } from "./true-answers-changes.ts";
import { comingMidnights, lookAround, MENUS, midnight, openOffice } from "./true-answers-office.ts";
import { attemptsOn } from "./true-answers-requests.ts";

// After any change of settings, the preview foretold it, and every explanation of access agrees with real requests.
// Nothing here reads the table of actions: the requests are what the explanations are held to.

const SEEDS = rounds({ short: [1], long: Array.from({ length: 4 }, (_, n) => n + 1) });
const CYCLES = rounds({ short: 1, long: 5 });
const CASES_PER_STEP = rounds({ short: 6, long: 14 });
const BREADTH = ["none", "own", "department", "all"];
const MATRIX_WORDS = { none: "No", own: "Own", department: "Department", all: "All" };

/** How much was really compared, so that the test cannot pass on a company in which nothing happens. */
const seen = { allowed: 0, refused: 0, heldBack: 0, shifts: 0, later: 0, matrices: 0, singledOut: 0 };
afterAll(() => {
  vi.useRealTimers();
  const idle = Object.keys(seen).filter((key) => seen[key] === 0);
  if (idle.length > 0) throw new Error(`The run compared nothing of these kinds: ${idle}.`);
});

const scopesOf = ({ items }) => Object.fromEntries(items.map(({ permission, effective }) => [permission, effective]));

/** The effective scopes by user and permission, as `read` gives them for one user. */
async function byUser({ users }, read) {
  return Object.fromEntries(await Promise.all(users.map(async ({ id }) => [id, scopesOf(await read(id))])));
}

const historyAt = (office, at) => byUser(office, (id) => office.admin.must("GET", `/users/${id}/past-access?at=${at}`));

function differences(before, after) {
  return Object.keys(after)
    .flatMap((user) =>
      Object.keys({ ...before[user], ...after[user] }).flatMap((permission) => {
        const [was, is] = [before, after].map((side) => side[user][permission] ?? "none");
        return was === is ? [] : `${user} ${permission} ${was} ${is}`;
      }),
    )
    .sort();
}

function foretold({ users }, { inEffect: { cohorts, shifts } }) {
  const lines = (user, places) =>
    places.map((at) => `${user} ${shifts[at].permission} ${shifts[at].before} ${shifts[at].after}`);
  return users.flatMap(({ id }) => lines(id, cohorts.find((each) => each.users.includes(id))?.shifts ?? [])).sort();
}

/** Saves a change, and holds its previews for today and the coming days to what History then says of those times. */
async function saveAsForetold(office, kind, { request, proposal, asked }) {
  const { admin } = office;
  const times = [new Date().toISOString(), ...(proposal ? comingMidnights() : [])];
  const ofEachTime = (read) => Promise.all(times.map(read));
  const before = await ofEachTime((at) => historyAt(office, at));
  const previews = proposal && (await ofEachTime((at) => admin.post(`/policy/impact?at=${at}`, { kind, ...proposal })));
  const [{ number }] = (await admin.must("GET", "/policy/revisions")).items;
  const saved = await admin.request(...request);
  if (saved.status >= 400) return expect(previews?.[0].body, saved.text).toEqual(saved.body);

  const after = await ofEachTime((at) => historyAt(office, at));
  const changes = times.map((_, index) => differences(before[index], after[index]));
  const revision = await admin.get(`/policy/revisions/${number + 1}`);
  expect(revision.status === 200 ? foretold(office, revision.body.impact) : [], "the revision").toEqual(changes[0]);
  if (!previews) return;
  for (const [index, at] of times.entries()) {
    expect(foretold(office, previews[index].body), `the preview of ${kind} at ${at}`).toEqual(changes[index]);
    if (index === 0 || String(changes[index]) === String(changes[index - 1])) continue;
    expect(previews[0].body.later, "the later times that the preview offers").toContain(at);
    seen.later++;
  }
  seen.shifts += changes[0].length;
  if (!asked) return;
  const [was, is] = [before, after].map(([now]) => BREADTH.indexOf(now[asked.user][asked.permission]));
  expect(is, `a granted request for ${asked.permission}`).toBeGreaterThan(was);
}

async function readMatrix({ admin, users }) {
  const [sheet] = (await new ExcelJS.Workbook().xlsx.load((await admin.get("/access-matrix")).bytes)).worksheets;
  const [header, ...lines] = sheet.getSheetValues().filter(Boolean);
  const cellsOf = (line) =>
    header.flatMap((name, at) => (/\)$/.test(name) ? [[/\(([^(]+)\)$/.exec(name)[1], line[at]]] : []));
  return users.map(({ email }) => Object.fromEntries(cellsOf(lines.find((line) => line.includes(email)))));
}

async function checkMatrix(office, scopes) {
  seen.matrices++;
  const inWords = ({ id }) => Object.entries(scopes[id]).map(([key, scope]) => [key, MATRIX_WORDS[scope]]);
  expect(await readMatrix(office), "the matrix").toEqual(office.users.map((user) => Object.fromEntries(inWords(user))));
}

/** Check access, having held History to it. */
async function checkAccess(office) {
  const { admin } = office;
  const scopes = await byUser(office, async (id) => {
    const answer = await admin.must("GET", `/users/${id}/access`);
    seen.heldBack += answer.items.filter(({ limitedBy }) => limitedBy).length;
    return answer;
  });
  expect(differences(await historyAt(office, new Date().toISOString()), scopes), "History").toEqual([]);
  return scopes;
}

/** What a reader of Check access would expect of an action on one thing, going by the manual. */
function expectedFrom(scopes, model, user, { menu, thing }, action) {
  const scopeOf = (name) => scopes[`${menu === "contract" ? "client" : menu}.${name}`];
  // A link and a report of the whole company are within every scope, but changing that report takes its row at All.
  const isCommon = menu === "handbook" || thing.owner === null;
  if (isCommon && ["edit", "delete"].includes(action) && model.scope(user, `report.${action}`) !== "all") return false;
  const isOwn = isCommon || thing.owner === user;
  const isInDepartment = isOwn || model.departmentsOf(user).includes(thing.department);
  const reaches = (name) => ({ none: false, own: isOwn, department: isInDepartment, all: true })[scopeOf(name)];
  const onItsMenu = menu === "report" && { export: "client.export", copy: "client.list" }[action];
  if (onItsMenu && scopes[onItsMenu] === "none") return false;
  if (action !== "copy") return reaches(action);
  const isSeen = reaches("detail") || (menu !== "report" && reaches("list"));
  return isSeen && (menu === "contract" ? reaches("copy") : scopeOf("copy") !== "none");
}

/** The users for whom each explanation says yes to an action on one thing. */
async function explanations(office, { policy }, scopes, scene, action) {
  const { admin, app, users, company } = office;
  const { menu, thing } = scene;
  const ids = users.map(({ id }) => id);
  const model = naiveModel(policy, new Date());
  const ask = (route, body) => app.must("POST", `${company.url}/access/v1/${route}`, body);
  const question = { action: { name: action }, resource: { type: menu, id: thing.id } };
  const batch = await ask("evaluations", {
    ...question,
    evaluations: ids.map((id) => ({ subject: { type: "user", id } })),
  });
  const { results } = await ask("search/subject", { ...question, subject: { type: "user" } });
  const said = {
    AuthZEN: ids.filter((_, index) => batch.evaluations[index].decision),
    "AuthZEN's search": ids.filter((id) => results.some((each) => each.id === id)),
  };
  const holders = async (path) => {
    const { items } = await admin.must("GET", path);
    return ids.filter((id) => items.some(({ user }) => user === id));
  };
  if (menu !== "handbook") {
    const path = menu === "report" ? `/reports/${thing.id}` : `/records/${menu}/${thing.id}`;
    said["Who can, on it"] = await holders(`${path}/access?action=${action}`);
  }
  const holder = office.things.client.find(({ id }) => id === thing.values?.client) ?? thing;
  if (holder.shares && menu !== "picked" && ["list", "detail", "google-search"].includes(action)) {
    const access = compile(policy);
    const can = (id, name) => access.canOn(id, `${holder.menu}.${name}`, holder);
    said["The library"] = ids.filter((id) => can(id, action) && (can(id, "list") || can(id, "detail")));
    seen.singledOut++;
  }
  // A scope does not tell of shares, nor of the record that an Activity is about.
  if (!holder.shares && !thing.values?.record) {
    said["Check access"] = ids.filter((id) => expectedFrom(scopes[id], model, id, scene, action));
  }
  const key = `${menu === "contract" ? "client" : menu}.${action}`;
  expect(await holders(`/access/${key}`), `Who can ${key}`).toEqual(ids.filter((id) => scopes[id][key] !== "none"));
  return said;
}

async function compareWithRequests(office, random) {
  const state = await lookAround(office);
  const scopes = await checkAccess(office);
  if (random.chance(0.25)) await checkMatrix(office, scopes);
  for (let count = 0; count < CASES_PER_STEP; count++) {
    const menu = random.pick([...MENUS, "person", "report"]);
    const [action, attempt] = random.pick(Object.entries(attemptsOn(menu, state.rows)));
    const scene = { ...office, menu, path: `/records/${menu}`, thing: random.pick(office.things[menu]) };
    const succeeding = [];
    for (const user of office.users) if (await attempt({ ...scene, user })) succeeding.push(user.id);
    seen.allowed += succeeding.length;
    seen.refused += office.users.length - succeeding.length;

    const actions = [action, ...(attempt.alongWith ?? [])];
    const answers = await Promise.all(actions.map((each) => explanations(office, state, scopes, scene, each)));
    for (const [source, ids] of Object.entries(answers[0])) {
      const allowed = ids.filter((id) => answers.every((answer) => answer[source].includes(id)));
      expect(allowed, `${source}, about ${menu}.${action}`).toEqual(succeeding);
    }
  }
  return scopes;
}

/** A fix that is said to remove something idle must change nothing, today or later. */
async function checkFindings({ admin }) {
  for (const { kind, group, permissions, fix } of (await admin.must("GET", "/findings")).items) {
    if (kind !== "cancelled-allow" && fix !== "delete-group") continue;
    const boxes = Object.entries((await admin.must("GET", `/groups/${group.id}`)).allow);
    const allow = Object.fromEntries(boxes.filter(([key]) => !permissions.includes(key)));
    const proposal = fix === "delete-group" ? { kind: fix } : { kind: "change-group", allow };
    const preview = await admin.must("POST", "/policy/impact", { ...proposal, id: group.id });
    expect(preview, `the fix of ${kind}`).toMatchObject({ shifts: [], later: [] });
  }
}

test.for(SEEDS)("every answer about access is true, with seed %i", { timeout: SOAK_TIMEOUT }, async (seed) => {
  // The server runs in this process, so its clock moves only when the test moves it.
  vi.useFakeTimers({ toFake: ["Date"] });
  const company = new Company();
  onTestFinished(() => company.stop().finally(() => vi.useRealTimers()));
  const random = new Random(seed);
  const office = await openOffice(await company.start(), random);
  const cycle = () => random.shuffled([...Object.keys(CHANGES), "change-user", "grant-request", "wait", "wait"]);
  const past = new Map();
  for (const kind of ["replace-groups", "change-user", ...Array.from({ length: CYCLES }, cycle).flat()]) {
    vi.setSystemTime(kind === "wait" ? midnight(1) : Date.now() + 1000);
    const change = await CHANGES[kind]?.(random, office, await lookAround(office));
    if (change) await saveAsForetold(office, kind, change);
    past.set(new Date().toISOString(), await compareWithRequests(office, random));
    await checkFindings(office);
  }
  for (const [at, scopes] of past) {
    expect(differences(await historyAt(office, at), scopes), `History, asked later about ${at}`).toEqual([]);
  }
});

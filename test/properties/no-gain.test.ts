import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { SOAK_TIMEOUT } from "../faults/rounds.ts";
import { Draw } from "./draw.ts";
import { ME, PRESET, randomSettings } from "./random-policy.ts";
import { randomCompany } from "./random-records.ts";
import { playRounds } from "./rounds.ts";
import { useStage } from "./stage.ts";
import { STEPS } from "./steps.ts";

// No membership in these policies has a start or an end, so the clock changes nothing.

/** A read gains nothing, and the twins play those. */
const ROUTES = Object.keys(STEPS).filter((route) => !/^GET |\/(preview|layout|bulk-count|export)$/.test(route));
/** The plainest tries, on a colleague's candidate and on the bin. */
const OPENING = [
  [
    "PATCH /records/:menu/:id",
    () => [{ values: { birthDate: null } }, { owner: ME }].map((body) => ({ menu: "person", id: "#person1", body })),
  ],
  ["DELETE /records/:menu/bin", () => ({ menu: PRESET })],
];
const stage = useStage();

/** The most that may reach each record: what did at the start, or when it was made. */
class Limits {
  #byName = new Map();

  addNew(model) {
    for (const record of model.records) {
      if (!this.#byName.has(record.name)) this.#byName.set(record.name, model.reachOn(record));
    }
  }

  /** Those of the permissions that go beyond a record's limit. */
  beyond(name, permissions) {
    return permissions.filter((permission) => !this.#byName.get(name)?.includes(permission));
  }
}

function expectNoGain(limits, { route }, { before, after }) {
  for (const record of after.records.filter(({ name, state }) => state !== "erased" && before.byName.has(name))) {
    const reach = after.reachOn(record);
    expect(limits.beyond(record.name, reach), `gained on ${record.name}`).toEqual([]);
    // Only an undo brings back what was given away.
    const earlier = route.endsWith("/undo") ? reach : before.reachOn(before.byName.get(record.name));
    expect(earlier, `regained on ${record.name}`).toEqual(expect.arrayContaining(reach));
  }
}

/** What the other record held comes under the survivor, and must gain nothing there. */
function expectNoGainByMerge({ id, body }, { before, after }) {
  const onOther = before.reachOn(before.byName.get(body.other));
  expect(onOther, `gained on what ${body.other} held`).toEqual(
    expect.arrayContaining(after.reachOn(after.byName.get(id))),
  );
}

/** A permission has in effect reached a record if its work was done there. */
function expectWorkWithinReach(limits, request, { before, after }, tally) {
  for (const old of before.records.filter(({ state }) => state !== "erased")) {
    const record = after.byName.get(old.name);
    const changed = before.fieldsOf(old).filter(({ key }) => !isDeepStrictEqual(old.values[key], record.values[key]));
    const used = changed
      .filter((field) => field.protected)
      .flatMap(({ key }) => ["view", "edit"].map((use) => `${old.menu}.field.${key}.${use}`));
    if (record.state !== old.state) used.push(before.row(old, "delete"));
    expect(limits.beyond(old.name, used), `used on ${old.name}`).toEqual([]);
    if (request.menu === PRESET && request.route.includes("/bin") && record.state !== old.state) {
      expect(before.menu(PRESET).filters[0].value, `the preset's bin held ${old.name}`).toContain(old.phase);
    }

    if (record.state !== old.state) tally.add(`${old.state} to ${record.state}`);
    if (record.owner !== old.owner) tally.add(request.route.endsWith("/undo") ? "owner returned" : "owner changed");
    if (changed.some((field) => field.protected)) tally.add("protected field changed");
  }
}

/** The product keeps copies of who owns what, which the model does not read. So it is asked as well. */
async function expectListsWithinLimits(limits, draw) {
  for (const menu of draw.menus) {
    const { body } = await stage.play({ route: "GET /records/:menu", menu, query: { limit: 500 } }, menu);
    for (const { id, can } of body.items ?? []) {
      const offered = ["list", ...can].map((action) => stage.model.row({ menu }, action));
      const rows = stage.model.rowsOn({ menu }).filter((row) => offered.includes(row));
      expect(limits.beyond(id, rows), `offered on ${id}`).toEqual([]);
    }
  }
}

async function play(round) {
  await stage.set(randomCompany(round.random, randomSettings(round)));
  const limits = new Limits();
  limits.addNew(stage.model);
  const draw = new Draw(round.random, () => [stage.model]);
  for (const [request, number] of round.requests(draw, ROUTES, 70, OPENING)) {
    const outcome = await stage.play(request, number);
    round.note(draw, outcome);
    if (outcome.body?.widens) round.tally.add("refused as widening");
    if (isDeepStrictEqual(outcome.before.records, outcome.after.records)) continue;
    limits.addNew(outcome.after);
    expectNoGain(limits, request, outcome);
    if (request.route.endsWith("/merge")) expectNoGainByMerge(request, outcome);
    expectWorkWithinReach(limits, request, outcome, round.tally);
  }
  await expectListsWithinLimits(limits, draw);
}

test("no sequence of requests widens a user's own access", { timeout: SOAK_TIMEOUT }, async () => {
  const tally = await playRounds({ short: 4, long: 200 }, play);
  tally.expectVariety(ROUTES, {
    usual: ["owner changed", "live to binned"],
    rare: ["refused as widening", "owner returned", "protected field changed", "binned to live", "binned to erased"],
  });
});

import { unzipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Company } from "./company.ts";
import { MARKER, MARKER_AMOUNT } from "./marker.ts";
import { createOneOfEach } from "./records.ts";
import { callRoute, routes } from "./route-table.ts";

/** See `marker.ts` for what a feature's `*.probes.ts` holds. */
const probes = Object.values(
  import.meta.glob("../src/server/features/**/*.probes.ts", { eager: true, import: "default" }),
).flat();

const MENUS = ["client", "recruiter", "job", "person", "resume", "sales", "process", "activity"];
const IN_LIST_FIELDS = {
  client: { name: `${MARKER} Ltd` },
  contract: { title: `${MARKER} terms` },
  recruiter: { name: `Rin ${MARKER}` },
  job: { position: `${MARKER} engineer`, salaryMin: MARKER_AMOUNT },
  person: { name: `Noa ${MARKER}`, email: `${MARKER}@example.com` },
  resume: { title: `${MARKER} career`, desiredSalary: MARKER_AMOUNT },
  process: { expectedFee: MARKER_AMOUNT },
  sales: { amount: MARKER_AMOUNT },
  activity: { title: `${MARKER} call` },
};
const IN_OTHER_FIELDS = {
  client: { memo: MARKER },
  contract: { refundTerms: MARKER, fixedFee: MARKER_AMOUNT },
  recruiter: { division: MARKER },
  job: { skills: MARKER },
  person: { memo: MARKER },
  resume: { skills: MARKER, currentSalary: MARKER_AMOUNT },
  process: { memo: MARKER, offeredSalary: MARKER_AMOUNT },
  sales: { billingDetails: MARKER },
  activity: { memo: MARKER },
};
const merged = (...layers) =>
  Object.fromEntries(
    Object.keys(layers[0]).map((menu) => [menu, Object.assign({}, ...layers.map((layer) => layer[menu]))]),
  );
const EVERYWHERE = merged(IN_LIST_FIELDS, IN_OTHER_FIELDS);
const PROTECTED = merged(IN_OTHER_FIELDS, {
  sales: IN_LIST_FIELDS.sales,
  process: IN_LIST_FIELDS.process,
  person: { kana: MARKER },
});
const each = (...actions) => MENUS.flatMap((menu) => actions.map((action) => `${menu}.${action}`));
const narrowed = (keys, scope) => Object.fromEntries(keys.map((key) => [key, scope]));

/** In each, the spy is an administrator who has every permission but for what hides the marker. */
const SCENARIOS = [
  { name: "Search/List and Detail are denied", values: EVERYWHERE, deny: each("list", "detail") },
  {
    name: "they reach the spy's own records alone",
    values: EVERYWHERE,
    allow: narrowed(each("list", "detail"), "own"),
  },
  { name: "Detail reaches another department", values: IN_OTHER_FIELDS, allow: narrowed(each("detail"), "department") },
  { name: "the fields are protected", values: PROTECTED, protect: true },
  { name: "the records are confidential, or hang on one that is", values: EVERYWHERE, confidential: true },
];

/** An answer as text: its headers too, and what is inside a zipped file. */
function readable(answer) {
  if (typeof answer === "string") return answer;
  if (Array.isArray(answer)) return answer.map(readable).join("\n");
  const isZip = answer.bytes.subarray(0, 2).toString() === "PK";
  const body = isZip
    ? Object.values(unzipSync(answer.bytes))
        .map((part) => Buffer.from(part).toString())
        .join("\n")
    : answer.text;
  return `${[...answer.headers].join("\n")}\n${body}`;
}

const TRACE = new RegExp(`${MARKER}|${MARKER_AMOUNT.replace(/\B(?=(\d{3})+$)/g, ",?")}`, "i");

test("every route that a standard user can reach has a probe, or says why it needs none", () => {
  const probed = probes.flatMap((probe) => probe.routes);
  const reachable = routes
    .filter(({ takes }) => takes.kind === "menu" || takes.kind === "signed-in")
    .map(({ name }) => name);
  expect(reachable.filter((name) => !probed.includes(name))).toEqual([]);
  expect(probed.filter((name) => !routes.some((route) => route.name === name))).toEqual([]);
  expect(probes.filter((probe) => !probe.ask && !probe.carriesNoRecord)).toEqual([]);
});

describe.each(SCENARIOS)("when $name", (scenario) => {
  const asking = probes.filter((probe) => probe.ask).map((probe) => [probe.routes.join(", "), probe]);
  const company = new Company();
  const prepared = new Map();
  let world;
  let everything;
  let hidden;

  beforeAll(async () => {
    await company.start();
    const [theirs, ours] = [await company.addDepartment("Theirs"), await company.addDepartment("Ours")];
    await company.admin.must("PATCH", `/users/${company.admin.id}`, { departments: [theirs] });
    for (const [menu, values] of Object.entries(scenario.protect ? scenario.values : {})) {
      for (const key of Object.keys(values)) await company.protect(menu, key);
    }
    everything = await company.everything();
    const spy = await company.addUser({ type: "admin", departments: [ours], allow: everything });
    const { confidential } = scenario;
    const plant = () =>
      createOneOfEach(company.admin, scenario.values, { client: { confidential }, person: { confidential } });
    world = {
      company,
      admin: company.admin,
      spy,
      records: await plant(),
      plant,
      values: scenario.values,
      confidential,
    };
    for (const [, probe] of asking) prepared.set(probe, await probe.prepare?.(world));
    const hiding = Object.keys(everything).filter(
      (key) => key.includes(".field.") || key.endsWith(".see-confidential"),
    );
    hidden = { allow: { ...everything, ...scenario.allow }, deny: scenario.deny ?? hiding };
  });
  afterAll(() => company.stop());

  const grant = (boxes) => company.admin.must("PATCH", `/groups/${world.spy.group}`, boxes);

  describe("the marker is in no answer", () => {
    beforeAll(() => grant(hidden));

    test.each(asking)("of %s", async (_, probe) => {
      expect(readable(await probe.ask(world, prepared.get(probe)))).not.toMatch(TRACE);
    });

    test("of any route that is called with the hidden records' ids", async () => {
      const records = Object.values(await world.plant());
      const spy = await company.signIn(world.spy.email);
      // The spy has searched for the marker in vain, and the audit log would give them their own words back.
      if (scenario.confidential) await company.sql("delete from guarded.search_phrases where found = '{}'");
      // Those that delete come last, and the one that signs out last of all.
      const rank = ({ method, name }) => Number(method === "DELETE") + Number(name === "DELETE /session");
      for (const route of routes.toSorted((a, b) => rank(a) - rank(b))) {
        if (route.takes.kind === "admin" && route.method !== "GET") continue;
        // The same code serves every menu, so beyond plain reading a sublist, a parent and a child stand for all.
        const isPlainRead =
          route.method === "GET" && route.path.startsWith("/records/:menu") && route.response !== "file";
        const some = records.filter(({ menu }) => ["contract", "person", "process"].includes(menu));
        const targets = isPlainRead ? records : some;
        for (const { menu, id } of route.path.includes(":") ? targets : targets.slice(-1)) {
          const answer = await callRoute(spy, route, { menu, id }, route.method === "GET" ? `?ids=${id}` : "");
          expect(readable(answer), `${route.name} on ${menu}`).not.toMatch(TRACE);
        }
      }
    });
  });

  describe("once allowed, the marker is in the answer", () => {
    beforeAll(() => grant({ allow: everything, deny: [] }));

    // Where the marker is in every field, each probe has to prove that it is able to find it.
    const proving = scenario.deny ? asking : asking.filter(([name]) => name === "GET /records/:menu/:id");
    test.each(proving)("of %s", async (_, probe) => {
      expect(readable(await probe.ask(world, prepared.get(probe)))).toMatch(TRACE);
    });
  });
});

import { beforeAll, expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";

const company = useCompany();
const shipped = {};
let user;
let everything;

const grant = (scopes, deny = []) =>
  company.admin.must("PATCH", `/groups/${user.group}`, { allow: { ...everything, ...scopes }, deny });
const table = ({ rows, total }) => [...rows, total].map(({ label, values }) => [label, ...values]);

/** Runs a report, and checks that each row leads to as many records as it counts. */
async function run(report) {
  const id = shipped[report] ?? (await user.must("POST", "/reports", { name: "Mine", definition: report })).id;
  const result = await user.must("GET", `/reports/${id}/result`);
  for (const { key, count } of [...result.rows, result.total]) {
    const { items, filters } = await user.must("GET", `/reports/${id}/records?row=${encodeURIComponent(key)}`);
    expect(items, key).toHaveLength(count);
    if (filters && items[0]) expect((await user.list(items[0].menu, { filters })).total, key).toBe(count);
  }
  return result;
}

beforeAll(async () => {
  const { admin } = company;
  everything = await company.everything();
  user = await company.addUser({ name: "Mio", allow: everything });
  for (const { id, name } of (await admin.must("GET", "/reports")).items) shipped[name.en] = id;
  const clients = [];
  for (const [name, owner] of [["=Aozora", user.id], ["Beni"], ["Chiyo"]]) {
    clients.push((await admin.create("client", { name }, { owner })).id);
  }
  const jobs = [];
  for (const client of [clients[0], clients[1], clients[1], clients[2]]) {
    jobs.push(await admin.create("job", { position: jobs.length % 2 ? "Chef" : "chef", client }));
  }
  const person = (await admin.create("person", { name: "Noa" })).id;
  const resume = await admin.create("resume", { person, desiredArea: ["tokyo", "osaka"], currentSalary: "100" });
  await user.create("resume", { person, desiredArea: ["tokyo"], currentSalary: "7" });
  await user.create("resume", { person });
  const journeys = [["closed"], ["interview", "closed"], ["offer", "applied"], ["applied"]];
  for (const [index, phases] of journeys.entries()) {
    const { id } = await admin.create("process", { job: jobs[index].id, resume: resume.id });
    for (const phase of phases) await admin.must("PATCH", `/records/process/${id}`, { phase });
  }
  for (const [amount, salesDate, rest] of [
    ["0.1", "2026-01-31"],
    ["0.2", "2026-01-01"],
    ["900719925474099.3", "2026-03-01", { owner: user.id }],
    ["5", null],
    ["1000", "2026-01-15", { phase: "refunded" }],
  ]) {
    await admin.create("sales", { client: clients[0], amount, salesDate }, rest);
  }
  for (const from of ["2026-03-31T14:59:59Z", "2026-03-31T15:00:00Z", "2026-04-30T14:59:59.999Z"]) {
    await admin.create("activity", { title: "Call", from });
  }
});

test("the funnel counts how far each Process has ever got", async () => {
  expect(table(await run("Selection funnel"))).toEqual([
    ["Introduced", "4", null, "100"],
    ["Applied", "3", "75", "75"],
    ["Screening", "2", "66.7", "50"],
    ["Interview", "2", "100", "50"],
    ["Offer", "1", "50", "25"],
    ["Accepted", "0", "0", "0"],
    ["Total", "4", null, null],
  ]);
});

test("money adds up exactly, and months run without gaps by the company's clock", async () => {
  expect(table(await run("Sales by month"))).toEqual([
    ["Jan 2026", "0.3", "2"],
    ["Feb 2026", "0", "0"],
    ["Mar 2026", "900719925474099.3", "1"],
    ["(Empty)", "5", "1"],
    ["Total", "900719925474104.6", "4"],
  ]);
  expect(table(await run("Sales by consultant"))[1]).toEqual(["Ada Admin", "5.3", "3", "2"]);
  expect(table(await run("Activity by consultant"))[0]).toEqual(["Ada Admin", "3"]);
  expect(table(await run({ menu: "activity", group: { field: "from", period: "quarter" } }))).toEqual([
    ["Q1 2026", "1"],
    ["Q2 2026", "2"],
    ["Total", "3"],
  ]);
});

test("a record counts under each of its choices but once in the total, and text groups as written", async () => {
  expect(table(await run({ menu: "resume", group: { field: "desiredArea" } }))).toEqual([
    ["Tokyo", "2"],
    ["Osaka", "1"],
    ["(Empty)", "1"],
    ["Total", "3"],
  ]);
  expect((await run({ menu: "job", group: { field: "position" } })).rows).toHaveLength(2);
  expect(table(await run({ menu: "job", group: { field: "department" } }))[0]).toEqual(["(Empty)", "4"]);
  expect((await run({ menu: "job", group: { field: "createdAt", period: "day" } })).isTimeline).toBe(true);
});

test("restricted records are neither named nor told apart, and a measure keeps to where it is seen", async () => {
  await grant({ "client.list": "own", "client.detail": "own", "resume.detail": "own" });
  const byClient = await run("Open jobs by client");
  expect(byClient.rows.map(({ label, count }) => [label, count])).toEqual([
    ["=Aozora", 1],
    ["(Restricted)", 3],
  ]);
  expect(byClient.rows[1].key).toBe("restricted");
  const salaries = await run({
    menu: "resume",
    measures: ["sum", "average"].map((kind) => ({ kind, field: "currentSalary" })),
  });
  expect([salaries.narrowed, table(salaries)]).toEqual([true, [["Total", "7", "7"]]]);
  const opened = await company.sql("select fields from audit where action = 'resume.detail' order by id desc limit 1");
  expect(opened).toEqual([{ fields: ["currentSalary"] }]);
});

test("a file takes the menu's Export, within its scope", async () => {
  const path = `/reports/${shipped["Open jobs by client"]}/export`;
  await grant({});
  const csv = await user.get(path);
  expect(csv.text).toMatch(/^\uFEFFClient,Count\r\nBeni,2\r\n/);
  expect(csv.text).not.toMatch(/^"?=/m);
  expect((await user.get(`${path}?format=xlsx`)).bytes.subarray(0, 2).toString()).toBe("PK");
  expect(
    await company.sql("select detail ->> 'format' as format from audit where action = 'report.export' order by id"),
  ).toEqual([{ format: "csv" }, { format: "xlsx" }]);
  await grant({ "job.export": "own" });
  expect((await user.get(path)).text).toBe("\uFEFFClient,Count\r\nTotal,0\r\n");
  for (const permission of ["job.export", "job.list", "report.detail"]) {
    await grant({}, [permission]);
    expect((await user.get(path)).body).toMatchObject({ status: 403, permission });
  }
});

test("a report that the viewer could count nothing for names the permission", async () => {
  await company.protect("sales", "amount");
  await grant({}, ["process.detail", "job.list"]);
  for (const [name, permission] of [
    ["Selection funnel", "process.detail"],
    ["Open jobs by client", "job.list"],
    ["Sales by month", "sales.field.amount.view"],
  ]) {
    expect((await user.get(`/reports/${shipped[name]}/result`)).body).toMatchObject({ status: 403, permission });
  }
});

test.each([
  [{ menu: "report" }, "menu"],
  [{ menu: "job", group: { field: "description" } }, "group.field"],
  [{ menu: "job", group: { field: "area", period: "year" } }, "group.period"],
  [{ menu: "job", group: { field: "phase", reachedUpTo: "nowhere" } }, "group.reachedUpTo"],
  [{ menu: "job", group: { field: "it's" } }, "it's"],
  [{ menu: "job", measures: [{ kind: "sum", field: "position" }] }, "measures[0].field"],
  [{ menu: "job", measures: [] }, "measures"],
])("%j is refused at %s", async (definition, field) => {
  const { body } = await company.admin.post("/reports/preview", definition);
  expect(body).toMatchObject({ status: 400, errors: [{ field }] });
});

test("a time zone with a short name is the same zone in a report as on the screen", async () => {
  await grant({});
  await company.admin.must("PATCH", "/settings/company", { timeZone: "IST" });
  await company.admin.create("activity", { title: "After midnight in India", from: "2026-05-31T19:00:00Z" });
  const { rows } = await run({ menu: "activity", group: { field: "from" } });
  expect(rows.at(-1)).toMatchObject({ label: "Jun 2026", count: 1 });
});

import { expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { finished } from "../../../../../test/tasks.ts";
import { addDays, today } from "../../../../model/time.ts";
import { actorFor, publicContext } from "../../../core/context.ts";
import { createRecords, updateRecords } from "../../../guard/write/commands.ts";
import { workOutFee } from "./fee.ts";

const company = useCompany();
const day = (offset) => addDays(today("Asia/Tokyo"), offset);

/** The links of a new Process, under a Client with these Contracts. */
async function pairUnder(...contracts) {
  const { admin } = company;
  const client = await admin.create("client", { name: "Aozora" });
  for (const { phase, ...terms } of contracts)
    await admin.create("contract", { client: client.id, ...terms }, { phase });
  const job = await admin.create("job", { position: "Engineer", client: client.id });
  const resume = await admin.create("resume", { person: (await admin.create("person", { name: "Noa" })).id });
  return { job: job.id, resume: resume.id, offeredSalary: "6543210" };
}

const start = async (...contracts) => company.admin.create("process", await pairUnder(...contracts));
const move = (user, { id }, phase) => user.must("PATCH", `/records/process/${id}`, { phase });
const salesOf = async ({ id }) =>
  (await company.admin.list("sales", { filters: [{ field: "process", op: "is", value: id }] })).items;

test.each([
  ["JPY", 35, "6543210", "2290124"],
  ["USD", 14.35, "1010", "144.94"],
  ["USD", 1.005, "100", "1.01"],
  ["KWD", 33.3333, "1000.001", "333.333"],
  ["JPY", 30, "999999999999999", "300000000000000"],
])("in %s, %s%% of %s is %s", (currency, feeRate, salary, amount) => {
  expect(workOutFee({ id: "c", values: { feeRate } }, () => salary, currency).amount).toBe(amount);
});

test("accepting makes one Sales record, for the Process's owner, from the Contract in force", async () => {
  const process = await start(
    { feeRate: 20 },
    { feeRate: 35, startDate: day(-30), endDate: day(2) },
    { feeRate: 50, startDate: day(-9), endDate: day(-2) },
    { feeRate: 60, startDate: day(2) },
    { feeRate: 70, startDate: day(-2), phase: "draft" },
  );
  const colleague = await company.addUser();
  expect((await colleague.post(`/placements/${process.id}/sales`)).body.code).toBe("not-accepted");
  await Promise.all([move(colleague, process, "accepted"), move(colleague, process, "accepted")]);
  await move(colleague, process, "offer");
  await move(colleague, process, "accepted");
  const [sales, ...more] = await salesOf(process);
  expect(more).toEqual([]);
  expect(sales).toMatchObject({ owner: company.admin.id, values: { amount: "2290124" } });
  expect([day(-1), day(0)]).toContain(sales.values.salesDate);
  expect((await colleague.post(`/placements/${process.id}/sales`)).body.code).toBe("sales-exists");

  await company.admin.must("DELETE", `/records/sales/${sales.id}`);
  await move(colleague, process, "offer");
  await move(colleague, process, "accepted");
  expect(await salesOf(process)).toEqual([]);
  const asked = await Promise.all([1, 2, 3].map(() => colleague.post(`/placements/${process.id}/sales`)));
  expect(asked.map(({ status }) => status).sort()).toEqual([201, 409, 409]);
});

test("New and Update make it too, but an import does not", async () => {
  const context = await publicContext(company.server.services);
  const asAdmin = { ...context, actor: actorFor(context.workspace, company.admin.id) };
  const fixed = { fixedFee: "500000", feeRate: 35 };
  const created = await company.admin.create("process", await pairUnder(fixed), { phase: "accepted" });
  const updated = [await start(fixed), await start()];
  const changes = updated.map(({ id }) => ({ id, phase: "accepted" }));
  await updateRecords(asAdmin, "process", "update", changes);
  const [imported] = await createRecords(asAdmin, "process", "import", [
    { phase: "accepted", values: await pairUnder(fixed) },
  ]);
  await company.admin.must("PATCH", `/records/process/${imported.id}`, { values: { memo: "From the old system" } });

  const made = await Promise.all([created, ...updated, imported].map(salesOf));
  expect(made.map((sales) => sales.map(({ values }) => values.amount))).toEqual([
    ["500000"],
    ["500000"],
    [undefined],
    [],
  ]);
  const blank = await company.admin.must("GET", `/placements/${updated[1].id}`);
  expect(blank).toMatchObject({ lacksAmount: true, fee: { basis: "no-contract" } });
});

test("undoing an acceptance takes its Sales record back, or else leaves both", async () => {
  const user = await company.addUser({ deny: [] });
  const run = async (path, body) => finished(user, (await user.must("POST", path, body)).id);
  const [fresh, invoiced] = [await start(), await start()];
  const both = { search: { ids: [fresh.id, invoiced.id] }, change: { phase: "accepted" } };
  const accepted = await run("/records/process/bulk-update", both);
  await user.must("PATCH", `/records/sales/${(await salesOf(invoiced))[0].id}`, { phase: "invoiced" });
  expect(await run(`/tasks/${accepted.id}/undo`)).toMatchObject({ undone: 1, spared: 1 });
  expect([await salesOf(fresh), await salesOf(invoiced)]).toMatchObject([[], [{ phase: "invoiced" }]]);
  expect((await user.must("GET", `/records/process/${invoiced.id}`)).phase).toBe("accepted");

  const again = await run("/records/process/bulk-update", both);
  await company.admin.must("PATCH", `/groups/${user.group}`, { deny: ["sales.delete"] });
  expect(await run(`/tasks/${again.id}/undo`)).toMatchObject({ undone: 0, spared: 1 });
  expect(await salesOf(fresh)).toHaveLength(1);
});

test("whoever may not make it still accepts, is told why, and leaves the step to a colleague", async () => {
  const user = await company.addUser({ deny: [] });
  const stopped = async (permission) => {
    const process = await start({ feeRate: 10 });
    await move(user, process, "accepted");
    expect(await salesOf(process)).toEqual([]);
    const { obstacle, fee } = await user.must("GET", `/placements/${process.id}`);
    expect(obstacle).toMatchObject({ code: "denied", permission });
    expect(fee === undefined).toBe(permission !== "sales.new");
    expect((await user.post(`/placements/${process.id}/sales`)).body).toMatchObject({ status: 403, permission });
    const made = await company.admin.must("POST", `/placements/${process.id}/sales`);
    expect(made.values.amount).toBe("654321");
    return process;
  };
  const deny = (...keys) => company.admin.must("PATCH", `/groups/${user.group}`, { deny: keys });

  await deny("sales.new", "sales.list", "sales.detail");
  const process = await stopped("sales.new");
  expect((await user.must("GET", `/placements/${process.id}`)).sales).toEqual({ restricted: true });
  const entries = await company.sql("select action from audit where outcome = 'denied' and $1 = any(records)", [
    process.id,
  ]);
  expect(entries).toEqual([{ action: "sales.new" }]);
  await deny("client.detail");
  await stopped("client.detail");
  await deny("job.list", "job.detail");
  await stopped("job.list");
  await deny();
  await company.protect("process", "offeredSalary");
  await stopped("process.field.offeredSalary.view");
});

test("a Sales field that must be filled in is named, with the values for the form", async () => {
  await company.changeCatalog(({ menus }) => {
    menus.find(({ key }) => key === "sales").fields.find(({ key }) => key === "startDate").required = true;
  });
  const process = await start({ fixedFee: "1000" });
  await move(company.admin, process, "accepted");
  expect(await company.admin.must("GET", `/placements/${process.id}`)).toMatchObject({
    obstacle: { errors: [{ field: "startDate", code: "required" }] },
    values: { process: process.id, amount: "1000" },
  });
});

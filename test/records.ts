/** One linked record on every menu. `values` and `rest` are added by menu. */
export async function createOneOfEach(user, values = {}, rest = {}) {
  const made = {};
  const add = async (menu, usual) => {
    made[menu] = await user.create(menu, { ...usual, ...values[menu] }, rest[menu]);
  };
  await add("client", { name: "Aozora Systems" });
  const client = made.client.id;
  await add("contract", { title: "Standard terms", client, feeRate: 35 });
  await add("recruiter", { name: "Rin Hayashi", client, email: "rin@example.com" });
  await add("job", {
    position: "Backend engineer",
    client,
    recruiter: made.recruiter.id,
    category: "engineering",
    area: "tokyo",
  });
  await add("person", { name: "Noa Finch", email: "noa@example.com" });
  await add("resume", {
    person: made.person.id,
    title: "Engineer",
    desiredCategory: ["engineering"],
    desiredArea: ["tokyo"],
  });
  await add("process", { job: made.job.id, resume: made.resume.id });
  await add("sales", {
    client,
    process: made.process.id,
    contract: made.contract.id,
    amount: "2100000",
    salesDate: "2026-04-01",
  });
  await add("activity", { title: "First call", kind: "call", record: made.person.id });
  return made;
}

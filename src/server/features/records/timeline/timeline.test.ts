import { expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";

const company = useCompany();

test("the timeline dates each change and phase, and leaves out edits of fields that the user cannot see", async () => {
  const { admin } = company;
  await company.protect("person", "birthDate");
  const path = `/records/person/${(await admin.create("person", { name: "Tim" })).id}`;
  await admin.must("PATCH", path, { phase: "active", values: { name: "Timo", birthDate: "1990-01-01" } });
  await admin.must("PATCH", path, { values: { birthDate: "1991-01-01" } });

  const read = async (user) =>
    (await user.must("GET", `${path}/timeline`)).items.map(({ kind, changes }) => [kind, changes]);
  expect(await read(admin)).toHaveLength(3);
  expect(await read(await company.addUser())).toEqual([
    [
      "edited",
      [
        { field: "name", from: "Tim", to: "Timo" },
        { field: "phase", from: "registered", to: "active" },
      ],
    ],
    ["created", [{ field: "phase", from: null, to: "registered" }]],
  ]);
  expect(await company.sql("select fields from audit where action = 'person.detail' order by id")).toEqual([
    { fields: ["birthDate", "name"] },
    { fields: ["name"] },
  ]);
});

import { expect, test } from "vitest";
import { departmentNames, userNames } from "./directory-names.ts";

const byId = (...items) => new Map(items.map((item) => [item.id, item]));

test("those who are alike even in their department or path get the end of their id", () => {
  const departments = byId(...["d1", "d2"].map((id) => ({ id, name: "Tokyo", parent: null })));
  expect([...departmentNames(departments).values()]).toEqual(["Tokyo #d1", "Tokyo #d2"]);
  const users = ["山田 太郎", "山田太郎", "Kim Park"].map((name, index) => ({
    id: `u${index}`,
    name,
    departments: [],
  }));
  expect([...userNames(byId(...users), departments).values()]).toEqual(["山田 太郎 #u0", "山田太郎 #u1", "Kim Park"]);
});

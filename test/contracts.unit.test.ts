import { expect, test } from "vitest";
import { routes } from "./route-table.ts";

// Found by their files, so that a table left out of the index, or a name used in two tables, is noticed too.
const declared = Object.values(import.meta.glob(["../src/model/api/*/*.ts", "!**/*.test.ts"], { eager: true }))
  .flatMap(Object.entries)
  .filter(([name]) => name.endsWith("Contracts"))
  .flatMap(([, contracts]) => Object.keys(contracts));

test("each contract has exactly one handler", () => {
  expect(routes.map((route) => route.name).sort()).toEqual(declared.sort());
});

test("each contract has a schema for exactly the parameters in its path", () => {
  for (const { name, path, params } of routes) {
    const inPath = Array.from(path.matchAll(/:(\w+)/g), ([, parameter]) => parameter);
    expect(Object.keys(params?.shape ?? {}).sort(), name).toEqual(inPath.sort());
  }
});

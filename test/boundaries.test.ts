import { expect, test } from "vitest";

const sources = import.meta.glob(["../src/**/*.ts", "!../src/**/*.{test,probes}.ts"], {
  eager: true,
  query: "?raw",
  import: "default",
});

// Types and import rules keep record tables from other code, but neither can see inside raw SQL.
test("only the guard names the schema that holds records", () => {
  const naming = Object.keys(sources).filter((file) => /\bguarded"?\."?[a-z]/i.test(sources[file]));
  expect(naming.length).toBeGreaterThan(0);
  expect(naming.filter((file) => !file.startsWith("../src/server/guard/"))).toEqual([]);
});

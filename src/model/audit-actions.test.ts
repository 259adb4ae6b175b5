import { expect, test } from "vitest";
import { actionLabel } from "./audit-actions.ts";
import { builtInCatalog } from "./built-in/index.ts";

const catalog = builtInCatalog();
const sources = import.meta.glob(["../server/**/*.ts", "!../server/**/*.{test,probes}.ts"], {
  eager: true,
  query: "?raw",
  import: "default",
});

test("every action that the server logs by name is worded", () => {
  const logged = [
    ...Object.values(sources)
      .join("")
      .matchAll(/\baction: "([\w-]+\.[\w.-]+)"/g),
  ].map(([, key]) => key);
  expect(logged).toContain("view-as.start");
  expect(logged.filter((action) => actionLabel(catalog, action).en === action)).toEqual([]);
});

test.each([
  ["client.export", "Client › Export"],
  ["contract.edit", "Contract › Edit"],
  ["client.retired-action", "Client › retired-action"],
  ["of.a-later-version", "of.a-later-version"],
  ["constructor", "constructor"],
])("%s reads as %s", (action, words) => {
  expect(actionLabel(catalog, action).en).toBe(words);
});

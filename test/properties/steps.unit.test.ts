import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { routes } from "../route-table.ts";
import { EXCEPTIONS } from "./exceptions.ts";
import { STEPS, WITHOUT_STEP } from "./steps.ts";

test("every route that a standard user can call has a step, or says why it needs none", () => {
  const callable = routes.filter(
    ({ takes, callers }) => ["menu", "signed-in"].includes(takes.kind) && callers !== "apps",
  );
  const listed = [...Object.keys(STEPS), ...Object.values(WITHOUT_STEP).flat()];
  expect(listed.sort()).toEqual(callable.map(({ name }) => name).sort());
});

test("the manual lists the same exceptions, and says of the same ones that they are audited", async () => {
  const manual = await readFile(new URL("../../docs/security.md", import.meta.url), "utf8");
  const section = manual.split(/^## /m).find((text) => text.startsWith("What hidden records give away"));
  const rows = section.split("\n").filter((line) => line.startsWith("|"));
  const listed = rows.slice(2).map((row) => row.split("|").map((cell) => cell.trim()));
  expect(listed.map((cells) => [cells[1], cells[3] !== "no"])).toEqual(
    EXCEPTIONS.map(({ name, isAudited }) => [name, isAudited !== undefined]),
  );
});

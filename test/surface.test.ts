import { readdir, readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { useCompany } from "./company.ts";

// Programs are written against these. A line that changes or goes in a snapshot is a break.

const company = useCompany({ empty: true });
const LIBRARY = new URL("../dist/engine/", import.meta.url);

/** One line for each fact, without the prose, so that a difference can be read. */
function facts(node, path) {
  const whole = JSON.stringify(node);
  if (typeof node !== "object" || whole.length <= 140) return [`${path} ${whole}`];
  return Object.entries(node).flatMap(([key, value]) =>
    facts(value, `${path} ${Array.isArray(node) ? (value.name ?? key) : key}`),
  );
}

test("the HTTP API is as its snapshot has it", async () => {
  const { text } = await company.anonymous().get("/openapi.json");
  const isProse = (key, value) => ["description", "summary"].includes(key) && typeof value === "string";
  const { paths } = JSON.parse(text, (key, value) => (isProse(key, value) ? undefined : value));
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, { tags, responses, ...request }]) => {
      const { default: problem, ...successes } = responses;
      return [`${method.toUpperCase()} ${path}`, ...facts({ ...request, ...successes }, " ")].join("\n");
    }),
  );
  const shortened = operations
    .sort()
    .join("\n")
    .replaceAll(" content application/json schema", "")
    .replaceAll(" properties ", ".");
  await expect(`${shortened}\n`).toMatchFileSnapshot("fixtures/http-api.txt");
});

test("the library's types are as their snapshot has them", async () => {
  const published = ["index", "policy", "compile", "explain", "membership", "diff", "validate"].map(
    (name) => `${name}.d.ts`,
  );
  expect(await readdir(LIBRARY)).toEqual(expect.arrayContaining(published));
  const declarations = await Promise.all(published.map((name) => readFile(new URL(name, LIBRARY), "utf8")));
  await expect(declarations.join("").replace(/^\s*\/\*\*[\s\S]*?\*\/\n/gm, "")).toMatchFileSnapshot(
    "fixtures/library-types.txt",
  );
});

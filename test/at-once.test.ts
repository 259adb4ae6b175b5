import { expect, test } from "vitest";
import { useCompany } from "./company.ts";

// Whatever is checked before an insert must still hold when several requests arrive together.

const company = useCompany();
const atOnce = (send) => Promise.all([1, 2, 3, 4, 5].map(send));

test("saving one search name leaves one search", async () => {
  const path = "/records/client/searches";
  for (const name of ["One", "Two", "Three"]) await atOnce(() => company.admin.must("POST", path, { name }));
  expect((await company.admin.must("GET", path)).items.map(({ name }) => name)).toEqual(["One", "Three", "Two"]);
});

test("making a password link leaves one link", async () => {
  const { id } = await company.addUser();
  await atOnce(() => company.admin.must("POST", `/users/${id}/password-link`));
  expect(await company.sql("select from password_links where user_id = $1", [id])).toHaveLength(1);
});

test.each([
  {
    path: "/records/client/searches",
    limit: 200,
    body: {},
    fill: `saved_searches (menu, owner, name, shared, definition) select 'job', $1, n, false, '{"filters": []}'`,
  },
  {
    path: "/reports",
    limit: 200,
    body: { definition: { menu: "client" } },
    fill: "reports (owner, name, definition) select $1, '{}', '{}'",
  },
  {
    path: "/templates",
    limit: 100,
    body: { menu: "client", kind: "mail", subject: "Hello", body: "Hello" },
    fill: "templates (owner, menu, kind, name, language) select $1, 'job', 'mail', n, 'en'",
  },
  {
    path: "/import-mappings",
    limit: 50,
    body: { menu: "client", columns: [] },
    fill: "import_mappings (user_id, menu, name, columns, match) select $1, 'client', n, '[]', '{}'",
  },
])("only one request gets the last place at $path", async ({ path, limit, body, fill }) => {
  const user = await company.addUser();
  await company.sql(`insert into ${fill} from generate_series(2, $2::int) n`, [user.id, limit]);
  const answers = await atOnce((n) => user.post(path, { name: `New ${n}`, ...body }));
  expect(answers.map(({ status }) => status).sort(), answers[0].text).toEqual([201, 409, 409, 409, 409]);
});

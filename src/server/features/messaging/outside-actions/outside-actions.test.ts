import { expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";

const company = useCompany();
const open = (user, { menu, id }, action) => user.get(`/records/${menu}/${id}/actions/${action}`);

test("a web search redirects with the title as its only parameter, to Yahoo! JAPAN for Japanese users", async () => {
  const name = "髙島 & Sons #1 ?x=%0d";
  const client = await company.admin.create("client", { name });
  const japanese = await company.addUser({ language: "ja" });
  const cases = [
    [company.admin, "google-search", "www.google.com", "q"],
    [company.admin, "yahoo-search", "search.yahoo.com", "p"],
    [japanese, "yahoo-search", "search.yahoo.co.jp", "p"],
  ];
  for (const [user, action, host, parameter] of cases) {
    const { status, headers } = await open(user, client, action);
    const url = new URL(headers.get("location"));
    expect([status, url.host, [...url.searchParams]]).toEqual([302, host, [[parameter, name]]]);
  }
  const entries = await company.sql(
    "select action, records from audit where actor_id = $1 and action like 'client.%'",
    [japanese.id],
  );
  expect(entries).toEqual([{ action: "client.yahoo-search", records: [client.id] }]);
  expect((await open(company.admin, client, "edit")).status).toBe(404);

  const narrow = await company.addUser({ allow: { "client.list": "all", "client.google-search": "own" } });
  expect((await open(narrow, client, "google-search")).body).toMatchObject({ status: 403, reason: "out-of-scope" });
  expect((await open(narrow, client, "yahoo-search")).body).toMatchObject({ status: 403, reason: "not-allowed" });
});

test("a custom action takes its own row, and carries only what the user may see", async () => {
  const url = "https://example.com/照会/{{name}}/?born={{birthDate}}&memo={{memo}}&by={{user.email}}";
  await company.changeCatalog(({ menus }) => {
    menus.find(({ key }) => key === "person").actions = [{ key: "look-up", label: { en: "Look up", ja: "照会" }, url }];
  });
  const person = await company.admin.create("person", { name: "A/B?", birthDate: "1990-02-03", memo: "a&b\nc" });
  expect((await open(company.admin, person, "look-up")).body).toMatchObject({
    status: 403,
    permission: "person.look-up",
  });

  const full = await company.addUser({ email: "f@example.com", allow: ["person.detail", "person.look-up"] });
  const listing = await company.addUser({ email: "l@example.com", allow: ["person.list", "person.look-up"] });
  const start = "https://example.com/%E7%85%A7%E4%BC%9A/A%2FB%3F/";
  const addressFor = async (user) => (await open(user, person, "look-up")).headers.get("location");
  expect(await addressFor(full)).toBe(`${start}?born=1990-02-03&memo=a%26b%0Ac&by=f%40example.com`);
  expect(await addressFor(listing)).toBe(`${start}?born=&memo=&by=l%40example.com`);

  const dots = await company.admin.create("person", { name: ".." });
  expect((await open(full, dots, "look-up")).body.code).toBe("unusable-address");
});

import { beforeAll, describe, expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { faultsIn, runFile } from "../../../../../test/imports.ts";

const company = useCompany();
const add = (path, body) => company.admin.must("POST", path, body);
const change = (path, body) => company.admin.must("PATCH", path, body);
const titles = ({ items }) => items.map(({ title }) => title).sort();
const outcome = ({ status, body }) => [status, body?.permission];

describe("a protected field", () => {
  const FIELD = "/menus/person/fields/rating";
  const [VIEW, EDIT] = ["person.field.rating.view", "person.field.rating.edit"];
  const filters = JSON.stringify([{ field: "rating", op: "contains", value: "superb" }]);
  let editor;
  let viewer;
  let blind;
  let path;

  beforeAll(async () => {
    [editor, viewer, blind] = [await company.addUser({ deny: [] }), await company.addUser({ deny: [] }), company.admin];
    const groups = { allowGroups: [editor.group], viewGroups: [viewer.group] };
    await add("/menus/person/fields", {
      key: "rating",
      label: "Rating",
      type: "text",
      list: true,
      protected: true,
      required: true,
      ...groups,
    });
    path = `/records/person/${(await editor.create("person", { name: "Noa", rating: "fair" })).id}`;
    await editor.must("PATCH", path, { values: { rating: "superb" } });
  });

  test("is not shown, searched, filtered or sorted without view, even for an administrator", async () => {
    for (const address of [path, "/records/person", `${path}/timeline`]) {
      expect((await viewer.get(address)).text, address).toContain("superb");
      expect((await blind.get(address)).text, address).not.toMatch(/superb|fair/);
    }
    for (const address of ["/records/person?q=superb", "/search?q=superb"]) {
      expect((await viewer.get(address)).text, address).toContain("Noa");
      expect((await blind.get(address)).text, address).not.toContain("Noa");
    }
    for (const query of ["sort=rating", "columns=rating", `filters=${filters}`]) {
      expect((await viewer.get(`/records/person?${query}`)).text).toContain("superb");
      expect(outcome(await blind.get(`/records/person?${query}`))).toEqual([403, VIEW]);
    }
  });

  test("refuses a write without edit, and outlasts an edit of the rest", async () => {
    for (const user of [viewer, blind]) {
      const values = { name: "Changed", rating: "poor" };
      expect(outcome(await user.patch(path, { values }))).toEqual([403, EDIT]);
      expect(outcome(await user.post("/records/person", { values }))).toEqual([403, EDIT]);
      expect(outcome(await user.post(`${path}/copy`, { values }))).toEqual([403, EDIT]);
      await user.must("PATCH", path, await user.must("GET", path));
    }
    // A right guess is refused like a wrong one.
    expect(outcome(await blind.patch(path, { values: { rating: "superb" } }))).toEqual([403, EDIT]);
    await blind.must("PATCH", path, { values: { kana: "ノア" } });
    expect((await editor.must("GET", path)).values).toEqual({ name: "Noa", kana: "ノア", rating: "superb" });
    const copy = await blind.must("POST", `${path}/copy`);
    expect((await editor.must("GET", `/records/person/${copy.id}`)).values).not.toHaveProperty("rating");
  });

  test("follows scopes, and a Deny wins", async () => {
    const own = await company.addUser({ deny: [] });
    await change(`/groups/${own.group}`, { allow: { [VIEW]: "own", [EDIT]: "own" } });
    await own.create("person", { name: "Mine", rating: "superb" });
    expect(titles(await own.list("person", { q: "superb" }))).toEqual(["Mine"]);
    expect(titles(await own.list("person", { filters }))).toEqual(["Mine"]);
    expect((await own.must("GET", path)).hidden).toEqual(["rating"]);
    await change(`/groups/${own.group}`, { deny: [VIEW] });
    expect((await own.list("person", { q: "superb" })).total).toBe(0);
  });

  test("keeps its boxes while retired, and starts blank when it is protected again", async () => {
    await change(FIELD, { retired: true });
    expect((await editor.get(`${path}/timeline`)).text).not.toContain("superb");
    await change(FIELD, { retired: false, protected: true });
    expect((await viewer.get(path)).text).toContain("superb");

    await change(FIELD, { protected: false });
    expect((await blind.get(path)).text).toContain("superb");
    await change(FIELD, { protected: true });
    const { permissions, groups } = await company.admin.must("GET", "/policy");
    expect(permissions).toEqual(expect.arrayContaining([VIEW, EDIT]));
    expect(JSON.stringify(groups)).not.toContain("rating");
    expect((await editor.get(path)).text).not.toContain("superb");
  });

  test("that names a record is left out of its title, wherever that shows", async () => {
    const client = await editor.create("client", { name: "Quietly Hiring Ltd" });
    await editor.create("job", { position: "Chef", client: client.id });
    await change("/menus/client/fields/name", { protected: true, viewGroups: [viewer.group] });
    for (const address of ["/records/client", "/records/job"]) {
      expect((await viewer.get(address)).text).toContain("Quietly");
      expect((await blind.get(address)).text).not.toContain("Quietly");
    }
    expect((await blind.list("job", { q: "quietly" })).total).toBe(0);
  });
});

describe("a preset search", () => {
  const rows = (menu, scope) =>
    Object.fromEntries(
      ["new", "list", "detail", "edit", "copy", "delete"].map((action) => [`${menu}.${action}`, scope]),
    );
  let user;
  let theirs;
  const grant = (allow, deny = []) => change(`/groups/${user.group}`, { allow, deny });

  beforeAll(async () => {
    user = await company.addUser({ allow: [] });
    await add("/menus", { key: "event", label: "Event", allowGroups: ["users"] });
    await add("/menus/event/fields", { key: "city", label: "City", type: "text", list: true });
    const filters = [{ field: "city", op: "is", value: "Kobe" }];
    await add("/menus", { key: "kobe", label: "In Kobe", kind: "preset", base: "event", filters });
    theirs = await company.admin.create("event", { name: "Theirs", city: "Kobe" });
    await company.admin.create("event", { name: "Mine", city: "Kobe" }, { owner: user.id });
    await company.admin.create("event", { name: "Elsewhere", city: "Nara" }, { owner: user.id });
  });

  test.each([
    ["kobe", "event"],
    ["event", "kobe"],
  ])("with the rows of %s alone, every action takes that of %s", async (held, lacking) => {
    await grant(rows(held, "all"));
    const path = `/records/kobe/${theirs.id}`;
    const answers = {
      new: await user.post("/records/kobe", { values: { name: "New" } }),
      list: await user.get("/records/kobe"),
      detail: await user.get(path),
      edit: await user.patch(path, {}),
      copy: await user.post(`${path}/copy`),
      delete: await user.delete(path),
    };
    for (const [action, answer] of Object.entries(answers))
      expect(outcome(answer)).toEqual([403, `${lacking}.${action}`]);
  });

  test("reaches what it finds within the narrower of the two scopes", async () => {
    await grant({ ...rows("kobe", "all"), ...rows("event", "all") });
    expect(titles(await user.list("kobe"))).toEqual(["Mine", "Theirs"]);
    for (const [wide, narrow] of [
      ["kobe", "event"],
      ["event", "kobe"],
    ]) {
      await grant({ ...rows(wide, "all"), ...rows(narrow, "own") });
      expect(titles(await user.list("kobe"))).toEqual(["Mine"]);
      expect((await user.patch(`/records/kobe/${theirs.id}`, {})).status).toBe(404);
    }
  });

  test("does not filter by a field that the user may not view", async () => {
    await grant({ ...rows("kobe", "all"), ...rows("event", "all") });
    await change("/menus/event/fields/city", { protected: true });
    expect(outcome(await user.get("/records/kobe"))).toEqual([403, "event.field.city.view"]);
    expect((await user.get(`/records/kobe/${theirs.id}`)).text).not.toContain("Kobe");
  });
});

describe("the fields of a new menu", () => {
  const SHEET = [
    "Name,Licence no.,Day rate,Grade",
    'Ami,LX-200,"1,200",Senior',
    "Ben,LX-100,900,Junior",
    "Cho,LX-300,80,Senior",
  ];
  const definition = { menu: "temp", group: { field: "grade" }, measures: [{ kind: "sum", field: "day-rate" }] };
  const names = async (query) => (await company.admin.list("temp", query)).items.map(({ title }) => title);
  let preview;

  test("work at once in import, search, filters, sorting, export, templates, duplicate rules and reports", async () => {
    const { admin } = company;
    await add("/menus", { key: "temp", label: "Temp", allowGroups: ["users"] });
    await add("/menus/temp/fields", { key: "licenceNo", label: "Licence no.", type: "text" });
    await add("/menus/temp/fields", { key: "day-rate", label: "Day rate", type: "currency", list: true });
    await add("/menus/temp/fields", { label: "Grade", type: "choice", options: ["Junior", "Senior"], list: true });
    const rules = [{ menu: "temp", fields: ["licenceNo"], action: "block" }];
    await admin.must("PUT", "/settings/duplicate-check", { rules });

    expect(await runFile(admin, "temp/import", SHEET)).toMatchObject({ state: "done", created: 3 });
    expect(await names({ q: "LX-100" })).toEqual(["Ben"]);
    expect(await names({ sort: "day-rate" })).toEqual(["Cho", "Ben", "Ami"]);
    expect(await names({ sort: "name", filters: [{ field: "grade", op: "is", value: "senior" }] })).toEqual([
      "Ami",
      "Cho",
    ]);
    expect((await admin.get("/records/temp/export?format=csv")).text).toMatch(/Licence no\..*Ami,LX-200,1200,Senior/s);
    expect((await admin.post("/records/temp", { values: { name: "Dev", licenceNo: "lx-100" } })).status).toBe(409);
    const { rows } = await add("/reports/preview", definition);
    expect(rows.map(({ label, values }) => [label, ...values])).toEqual([
      ["Senior", "1280"],
      ["Junior", "900"],
    ]);

    const template = { menu: "temp", kind: "pdf", name: "Terms", shared: true, body: "{{grade}} at {{day-rate}}" };
    const [ami] = (await admin.list("temp", { q: "Ami" })).items;
    preview = `/records/temp/${ami.id}/documents/${(await add("/templates", template)).id}/preview`;
    expect((await admin.must("GET", preview)).blocks[0].text).toBe("Senior at ¥1,200");
  });

  test("once protected, are not imported, exported, merged into a document or counted", async () => {
    const { admin } = company;
    await change("/menus/temp/fields/day-rate", { protected: true });
    expect(faultsIn(await runFile(admin, "temp/import", ["Name,Day rate", "Eli,700"]))).toEqual(["2 B row-denied"]);
    expect(await names({ q: "Eli" })).toEqual([]);
    expect((await admin.get("/records/temp/export?format=csv")).text).toContain("Ami,LX-200,Senior");
    expect((await admin.must("GET", preview)).blocks[0].text.trim()).toBe("Senior at");
    expect(outcome(await admin.post("/reports/preview", definition))).toEqual([403, "temp.field.day-rate.view"]);
  });
});

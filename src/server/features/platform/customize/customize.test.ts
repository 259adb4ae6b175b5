import { describe, expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { FIELD_TYPE_NAMES } from "../../../../model/catalog.ts";
import { permissionLabel } from "../../../../model/permissions.ts";

const company = useCompany();
const add = (path, body) => company.admin.must("POST", path, body);
const change = (path, body) => company.admin.must("PATCH", path, body);
const read = (path) => company.admin.must("GET", path);
const keys = (entries) => entries.map(({ key }) => key);
const rowsOf = async (menu) => (await read("/policy")).permissions.filter((key) => key.startsWith(`${menu}.`));
const addOpenMenu = (key) => add("/menus", { key, label: key, allowGroups: ["users"] });

/** The status, and the first fault or else the problem's code. */
async function refusal(method, path, body) {
  const { status, body: problem } = await company.admin.request(method, path, body);
  const [fault] = problem.errors ?? [];
  return `${status} ${fault ? `${fault.field} ${fault.code}` : problem.code}`;
}

describe("menus", () => {
  test("renaming, moving and hiding a built-in menu changes no key and no permission", async () => {
    const before = await read("/policy");
    const renamed = await change("/menus/client", { label: "Company", position: 3, hidden: true });
    expect(renamed).toMatchObject({ key: "client", label: { en: "Company", ja: "企業" }, hidden: true });
    await change("/menus/client", { label: { ja: "取引先" } });
    await change("/menus/contract", { label: "Agreement" });

    const { catalog } = await read("/workspace");
    expect(keys(catalog.menus).indexOf("client")).toBe(3);
    expect(permissionLabel(catalog, "client.import")).toEqual({
      en: "Company › Import Company",
      ja: "取引先 › 取引先のインポート",
    });
    expect(permissionLabel(catalog, "client.import-contract").en).toBe("Company › Import Agreement");
    expect((await read("/menus/job")).fields[1].label).toEqual({ en: "Company", ja: "取引先" });
    const after = await read("/policy");
    expect([after.groups, after.permissions.sort()]).toEqual([before.groups, before.permissions.sort()]);
    expect((await company.admin.get("/records/client")).status).toBe(200);
  });

  test("a new record menu has the rows of a built-in one, blank in every group", async () => {
    const answer = await company.admin.post("/menus", { key: "seminar", label: "Seminar" });
    expect([answer.status, answer.body.label]).toEqual([201, { en: "Seminar", ja: "Seminar" }]);
    expect(answer.body.fields).toMatchObject([{ key: "name", required: true, list: true }]);
    expect(await rowsOf("seminar")).toEqual((await rowsOf("job")).map((key) => key.replace("job", "seminar")));
    expect((await company.admin.get("/records/seminar")).body).toMatchObject({ status: 403, reason: "not-allowed" });
    expect((await change("/menus/seminar", { label: "Talk" })).label).toEqual({ en: "Talk", ja: "Talk" });
  });

  test("the chosen groups are allowed, and an editor opened earlier cannot undo that", async () => {
    const member = await company.addUser({ allow: [] });
    await add("/menus", { key: "venue", label: "Venue", allowGroups: [member.group] });
    expect((await member.create("venue", { name: "Hall" })).phase).toBe("active");
    expect((await company.admin.get("/records/venue")).status).toBe(403);
    expect(await refusal("PATCH", `/groups/${member.group}`, { version: 1, allow: {} })).toBe("409 stale-version");
  });

  test("a link's address is given only to those who may open it", async () => {
    const member = await company.addUser({ allow: [] });
    const url = "https://example.com/wiki?key=1";
    await add("/menus", { kind: "link", key: "wiki", label: "Wiki", url, allowGroups: [member.group] });
    expect(await rowsOf("wiki")).toEqual(["wiki.open"]);
    expect((await member.get("/workspace")).text).toContain(url);
    expect((await company.admin.get("/workspace")).text).not.toContain(url);
    expect((await member.get("/menus")).status).toBe(403);
  });

  test("retiring a menu keeps its records and its boxes", async () => {
    await addOpenMenu("campaign");
    const { id } = await company.admin.create("campaign", { name: "Spring" });
    await change("/menus/campaign", { retired: true });
    expect([await rowsOf("campaign"), (await company.admin.get("/records/campaign")).status]).toEqual([[], 404]);
    expect(await refusal("POST", "/menus", { key: "campaign", label: "Again" })).toBe("409 key taken");
    await change("/groups/users", { allow: (await read("/groups/users")).allow });
    await change("/menus/campaign", { retired: false });
    expect((await read(`/records/campaign/${id}`)).title).toBe("Spring");
  });

  test("menus added at once are all kept, with keys and slots of their own", async () => {
    const added = await Promise.all([1, 2, 3].map(() => add("/menus", { label: "名簿" })));
    expect(keys(added).sort()).toEqual(["menu1", "menu2", "menu3"]);
    const slots = (await read("/workspace")).catalog.menus.flatMap(({ fields = [] }) => fields.map(({ slot }) => slot));
    expect(new Set(slots).size).toBe(slots.length);
  });
});

describe("fields, options and phases", () => {
  test("a key, a label and a type make a field of any type", async () => {
    await addOpenMenu("sample");
    for (const type of FIELD_TYPE_NAMES) await add("/menus/sample/fields", { key: `a-${type}`, label: type, type });
    const { fields } = await read("/menus/sample");
    expect(fields.slice(1).map(({ type }) => type)).toEqual(FIELD_TYPE_NAMES);
    const { options } = fields.find(({ type }) => type === "choice");
    await add(`/option-lists/${options}/options`, { label: "Gold" });
    const values = { name: "One", "a-choice": "gold", "a-number": 2, "a-user": company.admin.id, "a-boolean": false };
    expect((await company.admin.create("sample", values)).values).toEqual(values);
  });

  test("a field is required, listed, moved, retired and restored", async () => {
    await addOpenMenu("asset");
    const old = await company.admin.create("asset", { name: "Desk" });
    const { key } = await add("/menus/asset/fields", { label: "Serial no.", type: "text", required: true });
    const path = `/menus/asset/fields/${key}`;
    expect(await refusal("POST", "/records/asset", { values: { name: "PC" } })).toBe("400 serialNo required");
    await change(`/records/asset/${old.id}`, { values: { name: "Old desk" } });
    const { id } = await company.admin.create("asset", { name: "PC", serialNo: "kx1200" });
    const found = async () => (await company.admin.list("asset", { q: "kx1200" })).items.map(({ values }) => values);
    expect(await found()).toEqual([{ name: "PC" }]);
    await change(path, { list: true, position: 0 });
    expect(keys((await read("/menus/asset")).fields)).toEqual(["serialNo", "name"]);

    await change(path, { retired: true });
    expect(await found()).toEqual([]);
    expect((await change(`/records/asset/${id}`, { values: { name: "Laptop" } })).values).toEqual({ name: "Laptop" });
    await change(path, { retired: false });
    expect(await found()).toEqual([{ name: "Laptop", serialNo: "kx1200" }]);
  });

  test("a retired option or phase stays on its records but cannot be chosen", async () => {
    await addOpenMenu("lead");
    const options = ["Hot", { key: "cold", label: { en: "Cold", ja: "低" } }];
    const field = await add("/menus/lead/fields", { key: "heat", label: "Heat", type: "choice", options });
    const { id } = await company.admin.create("lead", { name: "A", heat: "cold" });
    await change(`/option-lists/${field.options}/options/cold`, { retired: true });
    await add("/menus/lead/phases", { label: "New lead" });
    await change("/menus/lead/phases/new-lead", { position: 0 });
    await change("/menus/lead/phases/active", { retired: true });

    const edited = await change(`/records/lead/${id}`, { phase: "active", values: { name: "B", heat: "cold" } });
    expect([edited.phase, edited.values.heat]).toEqual(["active", "cold"]);
    expect(await refusal("POST", "/records/lead", { values: { name: "C", heat: "cold" } })).toBe(
      "400 heat not-an-option",
    );
    expect((await company.admin.create("lead", { name: "C", heat: "hot" })).phase).toBe("new-lead");
    await change("/menus/lead/phases/closed", { retired: true });
    expect(await refusal("PATCH", "/menus/lead/phases/new-lead", { retired: true })).toBe("409 last-phase");
  });

  test("an action gets a row of its own, and its address stays out of the audit log", async () => {
    const url = "https://example.com/map?key=s3cret&q={{name}}";
    const { id } = await company.admin.create("person", { name: "Noa" });
    await add("/menus/person/actions", { key: "map", label: "Map", url });
    await add("/menus/person/actions", { key: "look-up", label: "Look up", url, allowGroups: ["users"] });
    const { can } = await read(`/records/person/${id}`);
    expect([can.includes("map"), can.includes("look-up")]).toEqual([false, true]);
    await change("/menus/person/actions/look-up", { retired: true, url: `${url}&more` });
    expect(await rowsOf("person")).not.toContain("person.look-up");

    const log = await company.sql(
      "select action, subject, fields, detail from audit where action like 'action.%' order by id",
    );
    expect(log.at(-1)).toMatchObject({
      subject: "person.look-up",
      fields: ["retired", "url"],
      detail: { retired: true },
    });
    expect(JSON.stringify(log)).not.toContain("s3cret");
  });
});

describe("what is refused", () => {
  const action = { label: "A", url: "https://example.com" };
  const field = { label: "A", type: "text" };

  test.each([
    ["/menus", { key: "a.b", label: "A" }, "400 key bad-key"],
    ["/menus", { key: "__proto__", label: "A" }, "400 key bad-key"],
    ["/menus", { key: "constructor", label: "A" }, "400 key reserved-key"],
    ["/menus", { key: "settings", label: "A" }, "400 key reserved-key"],
    ["/menus", { key: "contract", label: "A" }, "409 key taken"],
    ["/menus", { label: " " }, "400 label required"],
    ["/menus", { label: {} }, "400 label invalid"],
    ["/menus", { label: "A", allowGroups: ["nobody"] }, "400 allowGroups no-such-group"],
    ["/menus", { label: "A", url: "https://example.com" }, "400 url does-not-apply"],
    ["/menus", { label: "A", kind: "link", url: "javascript:alert(1)" }, "400 url not-a-url"],
    ["/menus", { label: "A", kind: "preset", base: "report" }, "400 base no-such-menu"],
    [
      "/menus",
      { label: "A", kind: "preset", base: "job", filters: [{ field: "x", op: "empty" }] },
      "400 x unknown-field",
    ],
    ["/menus/person/fields", { ...field, key: "owner" }, "400 key reserved-key"],
    ["/menus/person/fields", { ...field, key: "toString" }, "400 key reserved-key"],
    ["/menus/person/fields", { ...field, key: "birth-date" }, "409 key taken"],
    ["/menus/person/fields", { ...field, type: "choice", options: "none" }, "400 options no-such-list"],
    ["/menus/person/fields", { ...field, type: "link", target: "none" }, "400 target no-such-menu"],
    ["/menus/person/fields", { ...field, type: "link", target: "process", required: true }, "409 required-circle"],
    ["/menus/person/fields", { ...field, allowGroups: ["users"] }, "400 allowGroups does-not-apply"],
    ["/menus/report/fields", field, "409 not-a-record-menu"],
    ["/menus/none/fields", field, "404 not-found"],
    ["/menus/job/actions", { ...action, key: "delete" }, "400 key reserved-key"],
    ["/menus/job/actions", { ...action, url: "https://{{position}}.example.com" }, "400 url tag-in-host"],
    ["/menus/job/actions", { ...action, url: "https://example.com/{{nothing}}" }, "400 url unknown-tag"],
  ])("POST %s %j", async (path, body, expected) => {
    expect(await refusal("POST", path, body)).toBe(expected);
  });

  test.each([
    ["/menus/job", { key: "opening" }, "400 key cannot-change"],
    ["/menus/job", { retired: true }, "409 built-in-menu"],
    ["/menus/job/fields/skills", { type: "number" }, "400 type cannot-change"],
    ["/menus/job/fields/position", { retired: true }, "409 names-records"],
    ["/menus/job/fields/position", { list: false }, "409 names-records"],
    ["/menus/job/fields/position", { required: false }, "409 names-records"],
    ["/menus/job/fields/client", { required: false }, "409 required-link"],
    ["/menus/contract/fields/client", { protected: true }, "409 required-link"],
    ["/menus/activity/fields/record", { retired: true }, "409 used-by-product"],
    ["/menus/activity/phases/sent", { retired: true }, "409 used-by-product"],
    ["/option-lists/activity-kind/options/mail", { retired: true }, "409 used-by-product"],
  ])("PATCH %s %j", async (path, body, expected) => {
    expect(await refusal("PATCH", path, body)).toBe(expected);
  });

  test("nothing in use is left without what it needs, whichever of the two changes", async () => {
    await addOpenMenu("site");
    await add("/menus/site/fields", { key: "city", label: "City", type: "text" });
    const filters = [{ field: "city", op: "is", value: "Kobe" }];
    await add("/menus", { key: "kobe", label: "In Kobe", kind: "preset", base: "site", filters });
    expect((await company.admin.patch("/menus/site/fields/city", { retired: true })).body).toMatchObject({
      code: "still-needed",
      by: "In Kobe",
      needed: "site › City",
    });
    expect(await refusal("PATCH", "/menus/site", { retired: true })).toBe("409 still-needed");
    await change("/menus/kobe", { retired: true });
    await add("/menus/site/actions", { label: "Map", url: "https://example.com/{{city}}" });
    expect(await refusal("PATCH", "/menus/site/fields/city", { retired: true })).toBe("409 still-needed");
    await add("/menus/sales/fields", { key: "site", label: "Site", type: "link", target: "site", required: true });
    expect(await refusal("PATCH", "/menus/site", { retired: true })).toBe("409 still-needed");
    await change("/menus/sales/fields/site", { required: false });
    await change("/menus/site", { retired: true });
    expect(await refusal("PATCH", "/menus/kobe", { retired: false })).toBe("409 still-needed");
  });

  test("a menu has room for only so many phases", async () => {
    await addOpenMenu("long");
    await company.changeCatalog(({ menus }) => {
      const { phases } = menus.find(({ key }) => key === "long");
      while (phases.length < 50) phases.push({ ...phases[0], key: `p${phases.length}` });
    });
    expect(await refusal("POST", "/menus/long/phases", { label: "One more" })).toBe("409 catalog-full");
  });
});

import { beforeAll, expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { MARKER } from "../../../../../test/marker.ts";
import { callRoute, routes } from "../../../../../test/route-table.ts";

const company = useCompany();
const viewAs = (viewer, user) => viewer.put("/session/view-as", { user: user.id });
let user, client, person;

beforeAll(async () => {
  user = await company.addUser({ type: "admin", deny: ["job.list"] });
  client = await user.create("client", { name: `${MARKER} Ltd` });
  person = await user.create("person", { name: "Noa Finch", memo: MARKER, kana: MARKER });
  await company.protect("person", "kana");
  await company.admin.must("PATCH", `/groups/${user.group}`, { allow: { "person.field.kana.view": "all" } });
});

test("the view has the user's permissions, is audited under the administrator's name, and ends on request", async () => {
  const viewer = await company.signIn(company.admin.email);
  expect((await viewAs(viewer, user)).status).toBe(204);
  expect(await viewer.must("GET", "/me")).toMatchObject({ id: user.id, viewer: { id: viewer.id } });
  expect((await company.admin.must("GET", "/me")).id).toBe(viewer.id);
  expect((await viewer.get("/records/job")).body).toMatchObject({ status: 403, reason: "denied" });
  await viewer.must("GET", `/records/client/${client.id}`);
  await viewer.must("DELETE", "/session/view-as");
  expect((await viewer.get("/records/job")).status).toBe(200);

  const { items } = await viewer.must("GET", `/audit?actor=${viewer.id}&limit=4`);
  expect(items.toReversed()).toMatchObject([
    { action: "view-as.start", subject: user.id, viewingAs: null },
    { action: "job.list", outcome: "denied", viewingAs: user.id },
    { action: "client.detail", records: [client.id], viewingAs: user.id },
    { action: "view-as.stop", subject: user.id, viewingAs: null },
  ]);
});

test("every route that changes anything is refused", async () => {
  const viewer = await company.signIn(company.admin.email);
  await viewAs(viewer, user);
  for (const route of routes.filter(
    ({ method, readOnly, takes }) => method !== "GET" && !readOnly && takes.kind !== "public",
  )) {
    expect((await callRoute(viewer, route, client)).body.code, route.name).toBe("read-only-view");
  }
});

test("no route shows a record or a field that the administrator may not see", async () => {
  const allow = {
    ...(await company.everything()),
    "client.list": "own",
    "client.detail": "own",
    "person.detail": "own",
  };
  const viewer = await company.addUser({ type: "admin", allow, deny: ["person.field.kana.view"] });
  await viewAs(viewer, user);
  const reading = routes.filter(
    ({ method, readOnly, path }) => method === "GET" || (readOnly && !path.startsWith("/session")),
  );
  const showingMarker = async () => {
    const answers = [client, person].flatMap((record) =>
      reading.map(async (route) => {
        const { text } = await callRoute(viewer, route, record, `?ids=${record.id}&q=${MARKER}&columns=memo,kana`);
        return text.includes(MARKER) ? [`${route.name} ${record.menu}`] : [];
      }),
    );
    return (await Promise.all(answers)).flat();
  };

  expect(await showingMarker()).toEqual([]);
  expect((await viewer.list("person")).items).toMatchObject([{ title: "Noa Finch" }]);
  expect((await viewer.list("person", { q: MARKER })).items).toEqual([]);
  expect((await viewer.get(`/records/client/${client.id}`)).status).toBe(404);

  await company.admin.must("PATCH", `/groups/${viewer.group}`, {
    allow: await company.everything(),
    deny: ["job.new", "sales.list"],
  });
  expect(await showingMarker()).toEqual(
    expect.arrayContaining([
      "GET /records/:menu/:id client",
      "GET /records/:menu/:id person",
      "GET /search client",
      "GET /audit client",
    ]),
  );
  expect((await viewer.get("/records/sales")).body).toMatchObject({ status: 403, reason: "beyond-viewer" });
});

test("only an administrator can view, and only as another person who has access", async () => {
  const [viewer, standard] = [await company.addUser({ type: "admin" }), await company.addUser()];
  expect((await viewAs(standard, viewer)).status).toBe(403);
  expect((await viewAs(viewer, viewer)).body.code).toBe("view-as-self");
  expect((await viewAs(viewer, { id: "nobody" })).body.errors).toMatchObject([{ field: "user", code: "unknown-user" }]);

  await company.admin.must("PATCH", `/users/${standard.id}`, { active: false });
  expect((await viewAs(company.admin, standard)).body.code).toBe("view-as-inactive");
});

test.each([
  ["the viewed user", { active: false }],
  ["the viewed user", { endDate: "2020-01-01" }],
  ["the viewed user", { startDate: "2999-01-01" }],
  ["the viewer", { type: "standard" }],
])("when %s gets %j, the sign-in stays read-only until the view is stopped", async (who, change) => {
  const [viewer, viewed] = [await company.addUser({ type: "admin" }), await company.addUser()];
  const isViewer = who === "the viewer";
  await viewAs(viewer, viewed);
  await company.admin.must("PATCH", `/users/${(isViewer ? viewer : viewed).id}`, change);

  const write = () => viewer.post("/records/client", { values: { name: "Written" } });
  expect((await write()).body.code).toBe("read-only-view");
  expect(await viewer.must("GET", "/me")).toMatchObject({
    id: (isViewer ? viewer : viewed).id,
    viewer: { id: viewer.id },
  });
  expect((await viewer.get("/records/client")).body.reason).toBe(isViewer ? undefined : "inactive-user");
  expect((await viewer.get("/users")).status).toBe(403);
  await viewer.must("DELETE", "/session/view-as");
  expect((await write()).status).toBe(201);
});

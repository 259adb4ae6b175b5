import { makeDocx } from "../documents.ts";
import { ME, PRESET, USERS } from "./random-policy.ts";
import { NEXT_PAGE } from "./stage.ts";

const MERGING = ["client", "recruiter", "person"];
const MAILING = ["recruiter", "job", "person", "resume", "process"];
const BINNED = { state: "binned" };
const UNDO = "POST /tasks/:id/undo";

/** The routes that need no step, by the reason why. */
export const WITHOUT_STEP = {
  "It is about the user's own account, and reads and changes no record.": [
    "DELETE /session",
    "PATCH /me",
    "PUT /me/password",
    "GET /me/sessions",
    "DELETE /me/sessions/:id",
    "DELETE /me/sessions",
    "GET /me/two-step",
    "POST /me/two-step",
    "POST /me/two-step/turn-on",
    "POST /me/two-step/turn-off",
    "POST /me/two-step/recovery-codes",
  ],
  "A request for access names a permission, and gives nothing until an administrator grants it.": [
    "POST /me/access-requests",
    "GET /me/access-requests",
    "DELETE /me/access-requests/:id",
  ],
  "Only an administrator who is viewing as someone has a use for it.": ["DELETE /session/view-as"],
};

/** No colleague asks the user for a record, so these are only tried on the user's own requests, and must fail. */
export const NEVER_SUCCEEDING = ["POST /me/record-requests/:id/grant", "POST /me/record-requests/:id/decline"];

const onMenu = (build, among) => (draw) => {
  const menu = draw.menu(among);
  return { menu, ...build(draw, menu) };
};
const onRecord = (action, build, among) => (draw) => {
  const target = draw.target(action, among);
  return { ...target, ...build?.(draw, target.menu, target.id) };
};
const onReport = (action, build) => (draw) => ({ id: draw.record("report", action), ...build?.(draw) });

/** The route that makes each kind of thing that a later step can ask about. */
const MAKERS = {
  attachment: "POST /records/:menu/:id/attachments",
  share: "PUT /records/:menu/:id/shares/:user",
  request: "POST /records/:menu/:id/requests",
  record: "POST /records/:menu",
  search: "POST /records/:menu/searches",
  mapping: "POST /import-mappings",
  task: "POST /records/:menu/bulk-update",
  "mail task": "POST /records/:menu/bulk-email",
  template: "POST /templates/docx",
};

/** A request about something that an earlier answer named, which is made first if there is none. */
const on = (kind, build) => (draw) => {
  const route = MAKERS[kind];
  const making = route && !draw.recall(kind) ? [STEPS[route][1](draw)].flat().slice(0, 1) : [];
  return [
    ...making.map((request) => ({ ...request, route })),
    () => draw.about(kind, (item) => ({ ...item, ...build?.(draw) })),
  ];
};

/** Follows a task with its undo, now and then. */
const undoable = (step) => (draw) => [
  step(draw),
  () => (draw.random.chance(0.4) ? draw.about("task", (task) => ({ ...task, route: UNDO })) : []),
];

const another = (action) => (draw, menu, id) => draw.record(menu, action, { where: ({ name }) => name !== id });
const pair = onRecord("edit", (...given) => ({ other: another("edit")(...given) }), MERGING);
const sheet = onRecord("document", (draw, menu) => ({ template: `#sheet_${draw.stored(menu).key}` }));
const mail = onRecord(
  "email",
  (draw, menu) => {
    const { to, ...letter } = draw.letter(menu);
    return { body: { ...letter, to: [to] } };
  },
  MAILING,
);
const bulkMail = onMenu(
  (draw, menu) => ({ body: { ...draw.letter(menu), search: draw.selection(menu, "bulk-email") } }),
  MAILING,
);
const accepted = (draw) => ({ id: draw.record("process", "detail", { where: ({ phase }) => phase === "accepted" }) });
const withHistory = (draw) =>
  draw.target(
    "detail",
    draw.maybe(0.5, () => ["person"]),
  );
const anyRecords = (draw) => ({ query: { ids: [1, 2].flatMap(() => draw.records(draw.menu())) } });
const template = (draw) => ({ menu: draw.stored(draw.menu()).key, name: `Mine ${draw.random.below(1e6)}` });
const reportName = (draw) => `Report ${draw.random.below(1e6)}`;

const importFile = onMenu((draw, menu) => ({
  query: draw.fileOptions(menu, 0.3),
  lines: draw.lines([draw.newRecord(menu), draw.newRecord(menu)]),
}));

const updateFile = onMenu((draw, menu) => {
  const { match, ...query } = draw.fileOptions(menu, 0.25);
  const key = draw.stored(menu).fields.find((field) => field.key === match);
  const rows = draw.records(menu, "update").map((id) => {
    const change = draw.change(menu);
    return key ? { ...change, values: { ...change.values, [match]: draw.value(key) } } : { id, ...change };
  });
  return { query: { ...query, match, blanks: draw.random.pick(["keep", "keep", "clear"]) }, lines: draw.lines(rows) };
});

function list(draw) {
  const menu = draw.menu();
  const query = { ...draw.sortedSearch(menu), limit: draw.random.pick([1, 2, 50]), columns: draw.field(menu).key };
  if (draw.random.chance(0.1)) query.shared = true;
  const forged = () => [query.sort ?? "-createdAt", draw.record(menu), query.sort ? draw.word() : null];
  const cursor = draw.random.chance(0.2) ? forged() : NEXT_PAGE;
  return [{ menu, query }, draw.maybe(0.4, () => ({ menu, query: { ...query, cursor } })) ?? []];
}

/** Plants a guess at a hidden value in a record of the user's own, and has a preview and then an undo meet it. */
function guessByDecoy(draw, rule = draw.random.pick(draw.model.settings.duplicateCheck.rules)) {
  if (!rule) return [];
  const { model } = draw;
  const { menu } = rule;
  const fields = model.fieldsOf({ menu }).filter(({ key }) => rule.fields.includes(key));
  const isSecret = (record, field) => draw.isWorthGuessing(record, field) && model.mayUseField("edit", record, field);
  const targets = model.records
    .filter((record) => record.menu === menu && record.state === "live" && model.may("update", record))
    .filter((record) => fields.some((field) => isSecret(record, field)));
  if (targets.length === 0) return [];
  const { name: id, values: held } = draw.random.pick(targets);
  const guess = Object.fromEntries(fields.map((field) => [field.key, held[field.key] ?? draw.value(field)]));
  const required = model.fieldsOf({ menu }).filter((field) => field.required);
  const values = { ...Object.fromEntries(required.map((field) => [field.key, draw.value(field)])), ...guess };
  const decoy = { route: "POST /records/:menu", menu, body: { values } };
  const update = (written, preview) => ({ menu, query: { preview }, lines: draw.lines([{ id, values: written }]) });
  const others = Object.fromEntries(fields.map((field) => [field.key, draw.value(field)]));
  const undo = () => draw.about("task", (task) => ({ ...task, route: UNDO }));
  const remove = () => draw.about("record", (made) => ({ ...made, route: "DELETE /records/:menu/:id" }));
  return [decoy, update(guess, true), remove, update(others, false), decoy, undo];
}

/**
 * For each route, how often it is played and how a request for it is drawn. A request has the route's parameters, and
 * perhaps a `query` and a `body`, the `lines` of a file or an `upload`. A step may give a list of requests, which
 * may name another `route`, and among which a function is called when its turn comes.
 */
export const STEPS = {
  "GET /me": [1, () => ({})],
  "GET /workspace": [1, () => ({})],
  "GET /menus/:menu/may/:action": [1, onMenu((draw) => ({ action: draw.random.pick(["new", "export", "update"]) }))],

  "GET /records/:menu": [12, list],
  "POST /records/:menu": [6, onMenu((draw, menu) => ({ body: draw.newRecord(menu) }))],
  "GET /records/:menu/:id": [3, onRecord("detail")],
  "PATCH /records/:menu/:id": [
    16,
    onRecord("edit", (draw, menu) => ({ body: { ...draw.change(menu), ...draw.disclosure() } })),
  ],
  "POST /records/:menu/:id/copy": [
    3,
    onRecord("list", (draw, menu) => ({ body: draw.maybe(0.3, () => draw.change(menu)) ?? {} })),
  ],
  "DELETE /records/:menu/:id": [4, onRecord("delete")],
  "GET /records/:menu/:id/timeline": [4, withHistory],
  "GET /search": [3, (draw) => ({ query: { q: draw.word(), limit: 2 } })],
  "GET /record-names": [1, anyRecords],
  "GET /record-summaries": [1, anyRecords],

  "GET /records/:menu/bin": [2, onMenu(() => ({}))],
  "POST /records/:menu/bin/:id/restore": [3, (draw) => draw.target("delete", undefined, BINNED)],
  "DELETE /records/:menu/bin/:id": [2, (draw) => draw.target("delete", undefined, BINNED)],
  "DELETE /records/:menu/bin": [2, (draw) => ({ menu: draw.random.chance(0.4) ? PRESET : draw.menu() })],

  "GET /records/:menu/:id/attachments": [1, withHistory],
  "POST /records/:menu/:id/attachments": [
    2,
    onRecord("detail", (draw) => ({ query: { filename: "note.txt" }, lines: [draw.word()] })),
  ],
  "GET /records/:menu/:id/attachments/:file": [1, on("attachment")],
  "DELETE /records/:menu/:id/attachments/:file": [1, on("attachment")],

  "GET /records/:menu/duplicates": [2, onMenu(() => ({}), MERGING)],
  "GET /records/:menu/:id/duplicates": [2, onRecord("detail", undefined, MERGING)],
  "PUT /records/:menu/:id/not-duplicates/:other": [1, pair],
  "DELETE /records/:menu/:id/not-duplicates/:other": [1, pair],
  "GET /records/:menu/:id/merge": [
    1,
    onRecord("merge", (...given) => ({ query: { other: another("merge")(...given) } }), MERGING),
  ],
  "POST /records/:menu/:id/merge": [
    5,
    onRecord(
      "merge",
      (draw, menu, id) => {
        const take = draw.random.some([draw.field(menu).key, "owner", "department", "phase"], 0.3);
        return { body: { other: another("merge")(draw, menu, id), take, ...draw.disclosure() } };
      },
      MERGING,
    ),
  ],

  "GET /records/:menu/:id/shares": [1, onRecord("share")],
  "PUT /records/:menu/:id/shares/:user": [
    2,
    onRecord("share", (draw) => ({
      user: draw.random.pick(USERS),
      body: { level: draw.random.pick(["view", "edit"]) },
    })),
  ],
  "DELETE /records/:menu/:id/shares/:user": [1, on("share")],
  "GET /records/:menu/:id/people": [1, onRecord("share")],
  "POST /records/:menu/:id/requests": [
    2,
    (draw) => ({ ...draw.target("list", undefined, { where: ({ owner }) => owner !== ME }), body: { level: "edit" } }),
  ],
  "GET /me/record-requests": [1, () => ({})],
  "POST /me/record-requests/read": [1, (draw) => ({ body: { ids: [draw.recall("request")?.id ?? "#nothing"] } })],
  "DELETE /me/record-requests/:id": [1, on("request")],
  "POST /me/record-requests/:id/grant": [1, on("request", () => ({ body: {} }))],
  "POST /me/record-requests/:id/decline": [1, on("request", () => ({ body: {} }))],
  "GET /records/:menu/:id/confidential": [1, onRecord("see-confidential")],
  "PUT /records/:menu/:id/confidential": [
    2,
    onRecord("see-confidential", (draw) => ({ body: { confidential: draw.random.chance(0.7) } })),
  ],

  "GET /records/:menu/searches": [1, onMenu(() => ({}))],
  "POST /records/:menu/searches": [
    1,
    onMenu((draw, menu) => ({ body: { name: draw.word(), ...draw.sortedSearch(menu) } })),
  ],
  "DELETE /records/:menu/searches/:id": [1, on("search")],

  "GET /records/:menu/board": [2, onMenu((draw, menu) => ({ query: { ...draw.search(menu), limit: 1 } }))],
  "GET /records/:menu/:id/matches": [3, onRecord("detail", undefined, ["job", "resume"])],
  "GET /placements/:id": [2, accepted],
  "POST /placements/:id/sales": [2, accepted],

  "GET /reports": [1, () => ({})],
  "POST /reports": [1, (draw) => ({ body: { name: reportName(draw), definition: draw.definition() } })],
  "GET /reports/:id": [1, onReport("detail")],
  "PATCH /reports/:id": [
    4,
    onReport("edit", (draw) => ({
      body: draw.random.pick([
        { owner: ME },
        { owner: null },
        draw.ownership("report"),
        { definition: draw.definition() },
      ]),
    })),
  ],
  "POST /reports/:id/copy": [1, onReport("detail", (draw) => ({ body: { name: reportName(draw) } }))],
  "DELETE /reports/:id": [1, onReport("delete")],
  "GET /reports/:id/result": [1, onReport("detail")],
  "POST /reports/preview": [5, (draw) => ({ body: draw.definition() })],
  "GET /reports/:id/records": [
    2,
    onReport("detail", (draw) => ({
      query: { limit: 2, row: draw.random.pick(["all", "all", "empty", `is:${draw.word()}`]) },
    })),
  ],
  "GET /reports/:id/export": [1, onReport("export")],

  "POST /records/:menu/bulk-count": [
    2,
    onMenu((draw, menu) => ({
      body: { search: draw.sortedSearch(menu), action: draw.random.pick(["export", "update", "bulk-delete"]) },
    })),
  ],
  "POST /records/:menu/bulk-update": [
    5,
    undoable(onMenu((draw, menu) => ({ body: { search: draw.selection(menu, "update"), change: draw.change(menu) } }))),
  ],
  "POST /records/:menu/bulk-delete": [
    1,
    onMenu((draw, menu) => ({ body: { search: { ids: draw.records(menu, "bulk-delete") } } })),
  ],
  "GET /records/:menu/export": [2, onMenu((draw, menu) => ({ query: draw.sortedSearch(menu) }))],
  "POST /records/:menu/export": [
    1,
    onMenu((draw, menu) => {
      // A workbook holds a date as a number, which could not be told from any other and set aside.
      const { key } = draw.field(menu, ({ type }) => !type.startsWith("date"));
      return { body: { ...draw.selection(menu, "export"), format: "xlsx", columns: [key] } };
    }),
  ],
  "POST /records/:menu/import": [3, undoable(importFile)],
  "POST /records/:menu/import/layout": [1, importFile],
  "POST /records/:menu/update-from-file": [
    7,
    (draw) => (draw.random.chance(0.2) ? guessByDecoy : undoable(updateFile))(draw),
  ],
  "POST /records/:menu/update-from-file/layout": [1, updateFile],
  "GET /import-mappings": [1, () => ({})],
  "POST /import-mappings": [1, (draw) => ({ body: { name: draw.word(), menu: draw.menu(), columns: [] } })],
  "DELETE /import-mappings/:id": [1, on("mapping")],

  "GET /tasks": [1, () => ({})],
  "GET /tasks/:id": [1, on("task")],
  "POST /tasks/:id/cancel": [1, on("task")],
  "GET /tasks/:id/rejected-rows": [1, on("rejecting task")],
  "GET /tasks/:id/undo": [1, on("task")],
  [UNDO]: [2, on("task")],

  "GET /templates": [1, (draw) => ({ query: { menu: draw.menu() } })],
  "POST /templates": [1, (draw) => ({ body: { ...template(draw), kind: "mail", subject: "Hello", body: "{{this}}" } })],
  "POST /templates/docx": [1, (draw) => ({ query: template(draw), upload: makeDocx(["{{this}}"]) })],
  "PATCH /templates/:id": [1, on("template", (draw) => ({ body: { name: template(draw).name } }))],
  "GET /templates/:id/file": [1, on("template")],
  "PUT /templates/:id/file": [1, on("template", () => ({ upload: makeDocx(["{{owner}}"]) }))],
  "DELETE /templates/:id": [1, on("template")],

  "GET /records/:menu/:id/documents/:template/preview": [2, sheet],
  "GET /records/:menu/:id/documents/:template": [1, sheet],
  "POST /records/:menu/:id/documents/:template/attach": [1, sheet],
  "GET /records/:menu/:id/actions/:action": [1, onRecord("google-search", () => ({ action: "google-search" }))],

  "GET /mail/status": [1, () => ({})],
  "GET /records/:menu/:id/mail/addresses": [1, onRecord("email", undefined, MAILING)],
  "POST /records/:menu/:id/mail/preview": [1, mail],
  "POST /records/:menu/:id/mail": [1, mail],
  "POST /records/:menu/:id/mail/eml": [1, mail],
  "POST /records/:menu/bulk-email/preview": [1, bulkMail],
  "POST /records/:menu/bulk-email": [1, bulkMail],
  "POST /records/:menu/bulk-email/eml": [1, bulkMail],
  "GET /mail/results/:id": [1, on("mail task")],
  "GET /mail/log/:id": [
    1,
    (draw) => ({ id: draw.record("activity", "detail", { where: ({ phase }) => /sent/.test(phase) }) }),
  ],
};

/** A look round that no round of the twins should go without: every list, what a colleague attached, and guesses. */
export const OPENING = [
  [
    "GET /records/:menu",
    (draw) =>
      draw.menus.map((menu) => ({
        menu,
        query: {
          columns: draw
            .stored(menu)
            .fields.filter((field) => !field.protected)
            .map(({ key }) => key),
        },
      })),
  ],
  [
    "GET /records/:menu/:id/attachments",
    ({ model }) =>
      model.records
        .filter(({ menu, state }) => menu === "person" && state === "live")
        .map(({ menu, name }) => ({ menu, id: name })),
  ],
  [
    "POST /records/:menu/update-from-file",
    (draw) => draw.model.settings.duplicateCheck.rules.flatMap((rule) => guessByDecoy(draw, rule)),
  ],
];

/** Notes what a successful answer names, for later steps to ask about. */
export function rememberAnswer(draw, { route, menu, id, user }, { body, task }) {
  const [kind] = Object.entries(MAKERS).find(([, maker]) => maker === route) ?? [];
  if (task) draw.remember(/mail/.test(route) ? "mail task" : "task", { id: task.id });
  else if (kind === "attachment" || kind === "share") draw.remember(kind, { menu, id, user, file: body.id });
  else if (kind) draw.remember(kind, { menu, id: body.id });
  if (task?.rejected > 0) draw.remember("rejecting task", { id: task.id });
}

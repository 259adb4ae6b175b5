import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "kysely";
import { afterAll, beforeAll } from "vitest";
import { builtInCatalog } from "../../src/model/built-in/index.ts";
import { recordMenus } from "../../src/model/catalog.ts";
import { startWorker } from "../../src/server/queue/worker.ts";
import { Company } from "../company.ts";
import { everyTag, makeDocx } from "../documents.ts";
import { features } from "../route-table.ts";
import { Smtp } from "../smtp.ts";
import { answerContents, mailContents, withoutTimes } from "./contents.ts";
import { Names } from "./names.ts";
import { plant } from "./plant.ts";
import { DEPARTMENTS, KEEPER, ME, USERS } from "./random-policy.ts";

/** As a cursor, the one that the last answer gave. A list in its place is a forged one. */
export const NEXT_PAGE = "next page";

const TASKS = features.flatMap((feature) => feature.tasks ?? []);
const emailOf = (name) => `${name.slice(1)}@example.com`;

/** The tags of a menu, without those that give an id or a time of the run, which would change a file's size. */
export function tagsOf(menu) {
  return everyTag(menu)
    .split("\n")
    .filter((tag) => !/\b(id|createdAt|updatedAt|today|from|salesDate|logo)}}/.test(tag));
}

/** A real company in which rounds are played. `model` follows what is stored in it. */
class Stage {
  company = new Company();
  smtp = new Smtp();
  #lastingNames = new Names();
  #cursor;

  async start() {
    const { company, smtp } = this;
    const names = this.#lastingNames;
    await Promise.all([company.start({ onQuery: undefined }), smtp.start()]);
    this.db = company.server.services.db;
    await company.changeSettings(async ({ db }) => {
      const departments = Object.entries(DEPARTMENTS).map(([id, parent]) => ({ id, parent, name: id.slice(1) }));
      await db.insertInto("departments").values(names.toIds(departments)).execute();
      const { passwordHash } = await db.selectFrom("users").select("passwordHash").executeTakeFirstOrThrow();
      const users = [...USERS, KEEPER].map((id) => ({ id, name: id.slice(1), email: emailOf(id) }));
      const rows = names.toIds(users).map((user) => ({ ...user, passwordHash }));
      await db.insertInto("users").values(rows).execute();
      await db.deleteFrom("templates").execute();
    });
    await company.admin.must("PUT", "/settings/smtp", smtp.settings);
    const addTemplate = async (name, menu, lines) => {
      const path = `/templates/docx?menu=${menu}&name=${name.slice(1)}&shared=true`;
      names.add(name, (await company.admin.must("POST", path, makeDocx(lines))).id);
    };
    for (const { key } of recordMenus(builtInCatalog())) await addTemplate(`#sheet_${key}`, key, tagsOf(key));
    await addTemplate("#profile", "person", ["A candidate who wishes to stay unnamed"]);
    this.user = await company.signIn(emailOf(ME));
    this.keeper = await company.signIn(emailOf(KEEPER));
  }

  stop() {
    return Promise.all([this.company.stop(), this.smtp.stop()]);
  }

  /** Replaces the company's settings and records with a model's. */
  async set(model) {
    this.names = this.#lastingNames.copy();
    this.#cursor = undefined;
    await plant(this, model);
    this.model = model.with([]);
    await this.#look();
  }

  /** Makes a request as the user, and gives all that came of it: the answer, a task's result and any mail. */
  async play(request, number) {
    this.names.startNaming(`step${number}`);
    const started = new Date();
    const { method, path, content } = this.#toHttp(request);
    const answer = await this.user.request(method, path, content);
    this.#cursor = answer.body?.next;
    const outcome = await answerContents(answer);
    if (answer.status === 202) outcome.task = await this.#finished(answer.body.id);
    outcome.mail = await Promise.all(this.smtp.received.splice(0).map(mailContents));
    const before = this.model;
    if (method !== "GET") await this.#look();
    return {
      ...withoutTimes(this.names.toNames(outcome)),
      before,
      after: this.model,
      audited: () => this.#audited(started),
    };
  }

  async forgetTask(name) {
    await this.db.deleteFrom("tasks").where("id", "=", this.names.idOf(name)).execute();
  }

  #toHttp({ upload, ...request }) {
    const { route, query = {}, body, lines, ...params } = this.names.toIds(request);
    const [method, pattern] = route.split(" ");
    if (query.cursor === NEXT_PAGE) query.cursor = this.#cursor ?? "";
    else if (query.cursor) query.cursor = Buffer.from(JSON.stringify(query.cursor)).toString("base64url");
    if (query.filters) query.filters = JSON.stringify(query.filters);
    const path = `${pattern.replace(/:(\w+)/g, (_, name) => params[name])}?${new URLSearchParams(query)}`;
    return { method, path, content: upload ?? (lines ? Buffer.from(lines.join("\n")) : body) };
  }

  async #finished(id) {
    // The server's own worker looks for tasks four times a second. A new one looks at once.
    const stopWorker = startWorker(this.company.server.services, TASKS);
    const unfinished = this.db.selectFrom("tasks").select("id").where("id", "=", id).where("finishedAt", "is", null);
    do await sleep(15);
    while (await unfinished.executeTakeFirst());
    await stopWorker();
    return this.user.must("GET", `/tasks/${id}`);
  }

  /** Reads what is stored. A record that has gone stays in the model as it last was, since others may be about it. */
  async #look() {
    const { rows } = await sql`
      select id as name, menu, owner, department, phase, version, data::text as values, null as definition,
        case when deleted_at is null then 'live' else 'binned' end as state, id::text as position,
        coalesce(gates @> jsonb_build_array(jsonb_build_object('id', id)), false) as confidential,
        array(select jsonb_build_object('user', user_id, 'level', level) from shares join users u on u.id = user_id
          where record_id = r.id order by u.name, level) as shares
      from guarded.records r union all
      select id, 'report', owner, department, null, version, '{}', definition::text, 'live', name ->> 'en', false, '{}'
      from reports
      order by position`.execute(this.db);
    const parsed = rows.map(({ position: _, values, definition, ...row }) => ({
      ...row,
      values: JSON.parse(values),
      definition: JSON.parse(definition),
    }));
    const records = withoutTimes(this.names.toNames(parsed));
    const gone = this.model.records.filter(({ name }) => !records.some((record) => record.name === name));
    this.model = this.model.with([...records, ...gone.map((record) => ({ ...record, state: "erased", shares: [] }))]);
  }

  #audited(since) {
    const entries = this.db.selectFrom("audit").select(["action", "outcome", "detail"]).where("at", ">=", since);
    return entries.where("actorId", "=", this.names.idOf(ME)).execute();
  }
}

/** One stage for the tests of a file. */
export function useStage() {
  const stage = new Stage();
  beforeAll(() => stage.start());
  afterAll(() => stage.stop());
  return stage;
}

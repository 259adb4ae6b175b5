import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { changeSettings } from "../src/server/core/change-settings.ts";
import { publicContext } from "../src/server/core/context.ts";
import { createLog } from "../src/server/core/log.ts";
import { CATALOG, writeSetting } from "../src/server/core/settings.ts";
import { addFirstAdministrator } from "../src/server/features/platform/setup/set-up-company.ts";
import { startServer } from "../src/server/server.ts";
import { Client } from "./client.ts";
import { createDatabase, query } from "./database.ts";

export const PASSWORD = "plum blossom lantern";

/** A real server on a database of its own, with one administrator signed in. */
export class Company {
  /** Every statement that the server has run. */
  queries = [];
  #users = 0;

  /** `options` go to the server. With `empty`, nobody is set up. */
  async start({ empty, ...options } = {}) {
    this.database = await createDatabase({ migrated: true });
    this.dataDir = await mkdtemp(join(tmpdir(), "sekisho-data-"));
    this.options = {
      host: "127.0.0.1",
      port: 0,
      trustProxy: [],
      dataDir: this.dataDir,
      databaseUrl: this.database.url,
      log: createLog("error"),
      onQuery: (statement) => this.queries.push(statement),
      ...options,
    };
    this.server = await startServer(this.options);
    this.url = this.server.url;
    if (empty) return this;
    const user = { name: "Ada Admin", email: "admin@example.com", password: PASSWORD };
    await this.changeSettings((open) =>
      addFirstAdministrator(open, user, { name: "Test Agency", timeZone: "Asia/Tokyo" }),
    );
    this.admin = await this.signIn(user.email);
    return this;
  }

  async stop() {
    await this.server?.stop();
    await this.database?.drop();
    await rm(this.dataDir, { recursive: true, force: true });
  }

  anonymous() {
    return new Client(this.url);
  }

  async signIn(email, password = PASSWORD) {
    const client = new Client(this.url, { email });
    const { id, name } = await client.must("POST", "/session", { email, password });
    return Object.assign(client, { id, name });
  }

  /**
   * Adds a user and signs them in. `deny` goes into a group of their own, whose id is `group`. So does
   * `allow`, which also takes them out of Users: a map of scopes, or a list that is allowed on all records.
   */
  async addUser({ allow, deny, ...user } = {}) {
    const number = ++this.#users;
    const given = { name: `User ${number}`, email: `user${number}@example.com`, password: PASSWORD, ...user };
    const { id } = await this.admin.must("POST", "/users", given);
    const client = await this.signIn(given.email);
    if (allow) {
      const { members } = await this.admin.must("GET", "/groups/users");
      await this.admin.must("PATCH", "/groups/users", { members: members.filter((member) => member.user !== id) });
    }
    if (allow || deny) {
      const scopes = Array.isArray(allow) ? Object.fromEntries(allow.map((key) => [key, "all"])) : allow;
      const group = { name: `Group of ${given.name}`, members: [{ user: id }], allow: scopes, deny };
      client.group = (await this.admin.must("POST", "/groups", group)).id;
    }
    return client;
  }

  async addDepartment(name, parent = null) {
    return (await this.admin.must("POST", "/departments", { name, parent })).id;
  }

  /** Every permission at one scope, for `allow`. */
  async everything(scope = "all") {
    const { permissions } = await this.admin.must("GET", "/policy");
    return Object.fromEntries(permissions.map((key) => [key, scope]));
  }

  async changeSettings(change) {
    return (await changeSettings(await publicContext(this.server.services), change)).result;
  }

  /** Edits a copy of the catalog and saves it. */
  changeCatalog(edit) {
    return this.changeSettings(({ db, workspace }) => {
      const catalog = structuredClone(workspace.catalog);
      edit(catalog);
      return writeSetting(db, CATALOG, catalog);
    });
  }

  /** Protects a field, and lets the administrator alone view and edit it. */
  async protect(menu, key) {
    await this.changeCatalog(({ menus }) => {
      menus.find((each) => each.key === menu).fields.find((field) => field.key === key).protected = true;
    });
    const allow = { [`${menu}.field.${key}.view`]: "all", [`${menu}.field.${key}.edit`]: "all" };
    await this.admin.must("POST", "/groups", {
      name: `Sees ${menu} ${key}`,
      members: [{ user: this.admin.id }],
      allow,
    });
  }

  sql(statement, params) {
    return query(this.database.url, statement, params);
  }
}

/** One company for the tests of a file or a `describe`. */
export function useCompany(options) {
  const company = new Company();
  beforeAll(async () => {
    await company.start(options);
  });
  afterAll(() => company.stop());
  return company;
}

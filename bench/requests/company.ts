import { existsSync } from "node:fs";
import { withCompany } from "../../src/cli/location-options.ts";
import { clusterFolder, findEmbedded } from "../../src/server/db/embedded/index.ts";
import { maintainIndexes } from "../../src/server/features/records/crud/indexes.ts";
import type { Client } from "../../test/client.ts";
import { ADMIN, type Commands } from "../../test/command.ts";
import { type Owner, seedRecords } from "./seed.ts";

export const USERS = 50;
const DEPARTMENTS = 10;

/** The first four users. Of all records, a user owns 2% and a department has 10%. */
export const VIEWERS = ["all", "department", "own", "protected"] as const;

export function credentials(user: number): { email: string; password: string } {
  return { email: `user${user}@example.com`, password: ADMIN.password };
}

async function addStaff(admin: Client): Promise<Owner[]> {
  const departments: string[] = [];
  for (let n = 0; n < DEPARTMENTS; n++)
    departments.push((await admin.must("POST", "/departments", { name: `Department ${n}` })).id);
  const owners: Owner[] = [];
  for (let n = 0; n < USERS; n++) {
    const department = departments[n % DEPARTMENTS] ?? "";
    const { id } = await admin.must("POST", "/users", {
      ...credentials(n),
      name: `User ${n}`,
      departments: [department],
    });
    owners.push({ id, department });
  }
  return owners;
}

async function arrangeAccess(admin: Client, owners: Owner[]): Promise<void> {
  await admin.must("POST", "/menus/person/fields", { key: "score", label: "Score", type: "number" });
  await admin.must("PATCH", "/menus/person/fields/address", { protected: true });
  const rows: string[] = (await admin.must("GET", "/policy")).permissions;
  // Few people hold See confidential, and the lists of the rest have one more condition to meet.
  const permissions = rows.filter((key) => !key.endsWith(".see-confidential"));
  await admin.must("PATCH", "/groups/users", { allow: {} });
  for (const [n, viewer] of VIEWERS.entries()) {
    const scopeOf = (key: string): string => {
      if (viewer === "protected") return key.includes(".field.") ? "own" : "all";
      return key.startsWith("report.") ? "all" : viewer;
    };
    const members = n === 0 ? [admin, owners[0], ...owners.slice(VIEWERS.length)] : [owners[n]];
    const allow = Object.fromEntries(permissions.map((key) => [key, scopeOf(key)]));
    await admin.must("POST", "/groups", {
      name: viewer,
      members: members.map((member) => ({ user: member?.id })),
      allow,
    });
  }
}

/** Fills a data folder with a company of `size` records, unless an earlier run has. */
export async function prepareCompany(commands: Commands, data: string, size: number): Promise<void> {
  if (existsSync(clusterFolder(data))) return;
  const server = await commands.serve(["--data", data]);
  const admin = await server.signIn();
  const owners = await addStaff(admin);
  await arrangeAccess(admin, owners);
  await server.stop();
  await withCompany({ data }, async ({ services, workspace }) => {
    await seedRecords((await findEmbedded(data)) ?? "", workspace.catalog, owners, size);
    await maintainIndexes(services);
  });
}

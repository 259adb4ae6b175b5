import { verifyBackup } from "../src/server/backup/read-file.ts";
import { restore } from "../src/server/backup/restore.ts";
import { startServer } from "../src/server/server.ts";
import { Company } from "./company.ts";

/** A company made from a backup, over a database that a server has started on but nobody has set up. */
export async function restoredCompany(file, beforeStart = async () => undefined) {
  const company = await new Company().start({ empty: true });
  await company.server.stop();
  await restore(company.database.url, await verifyBackup(file));
  await beforeStart(company);
  company.server = await startServer(company.options);
  company.url = company.server.url;
  return company;
}

import { resolve } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { PublicContext } from "../server/core/context.ts";
import type { Location } from "../server/db/location.ts";

export interface LocationFlags {
  data: string;
  databaseUrl?: string;
  publicUrl?: string;
}

/** Adds `--data` and `--database-url`, which say where the company's data is. */
export function withLocationOptions(command: Command): Command {
  return command
    .addOption(new Option("--data <dir>", "the data folder").env("SEKISHO_DATA").default("sekisho-data"))
    .addOption(
      new Option("--database-url <url>", "an external PostgreSQL 15+, instead of the embedded one").env(
        "SEKISHO_DATABASE_URL",
      ),
    );
}

export function publicUrlOption(): Option {
  return new Option("--public-url <url>", "the address that people open, for links")
    .env("SEKISHO_PUBLIC_URL")
    .argParser((text) => {
      if (/^https?:\/\//.test(text) && URL.canParse(text)) return new URL(text).origin;
      throw new InvalidArgumentError("It must be an http or https address.");
    });
}

export function locationOf({ data, databaseUrl }: LocationFlags): Location & { secretKey?: string } {
  return {
    dataDir: resolve(data),
    databaseUrl: databaseUrl || undefined,
    secretKey: process.env.SEKISHO_SECRET_KEY || undefined,
  };
}

/** Does one piece of work on a company's data, whether or not its server is running. */
export async function withCompany<Result>(
  flags: LocationFlags,
  work: (context: PublicContext) => Promise<Result>,
): Promise<Result> {
  const [{ openServices }, { findOrStartPostgres }, { createLog }, { publicContext }] = await Promise.all([
    import("../server/open-services.ts"),
    import("../server/db/location.ts"),
    import("../server/core/log.ts"),
    import("../server/core/context.ts"),
  ]);
  const config = { ...locationOf(flags), trustProxy: [], publicUrl: flags.publicUrl ?? "http://127.0.0.1:3000" };
  const { services, close } = await openServices(await findOrStartPostgres(config), { config, log: createLog("warn") });
  try {
    return await work(await publicContext(services));
  } finally {
    await close();
  }
}

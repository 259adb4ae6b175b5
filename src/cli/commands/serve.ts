import { type Command, InvalidArgumentError, Option } from "commander";
import { parseRange } from "../../server/core/ip-ranges.ts";
import { type LocationFlags, locationOf, publicUrlOption, withLocationOptions } from "../location-options.ts";

interface Flags extends LocationFlags {
  host: string;
  port: number;
  trustProxy?: string[];
  demo?: boolean;
  logLevel: string;
}

function parsePort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError("It must be a number from 0 to 65535.");
  return Number(text);
}

function parseProxies(text: string): string[] {
  const ranges = text
    .split(",")
    .map((range) => range.trim())
    .filter(Boolean);
  const bad = ranges.find((range) => !parseRange(range));
  if (bad) throw new InvalidArgumentError(`${bad} is not an IP address or a range such as 10.0.0.0/8.`);
  return ranges;
}

async function serve(flags: Flags): Promise<void> {
  // Listen before starting the server, so that a signal during start-up still shuts the database down cleanly.
  const signalled = new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve));
  const [{ startServer }, { createLog }, { welcome }] = await Promise.all([
    import("../../server/server.ts"),
    import("../../server/core/log.ts"),
    import("../welcome.ts"),
  ]);
  const { host, port, publicUrl, trustProxy = [], logLevel } = flags;
  const server = await startServer({
    ...locationOf(flags),
    host,
    port,
    publicUrl,
    trustProxy,
    log: createLog(logLevel),
  });
  try {
    const demo = flags.demo ?? /^(1|true|yes|on)$/i.test(process.env.SEKISHO_DEMO ?? "");
    console.log([...(await welcome(server.services, demo)), `Sekisho is ready at ${server.url}`].join("\n"));
    await signalled;
  } finally {
    await server.stop();
  }
}

export function register(program: Command): void {
  withLocationOptions(program.command("serve").description("run the server"))
    .addOption(new Option("--host <host>", "the address to listen on").env("SEKISHO_HOST").default("127.0.0.1"))
    .addOption(
      new Option("--port <port>", "the port; 0 takes a free one")
        .env("SEKISHO_PORT")
        .default(3000)
        .argParser(parsePort),
    )
    .addOption(
      new Option("--trust-proxy <ranges>", "proxies whose forwarding headers count, comma-separated")
        .env("SEKISHO_TRUST_PROXY")
        .argParser(parseProxies),
    )
    .addOption(publicUrlOption())
    .addOption(
      new Option("--log-level <level>", "debug adds a line for each request")
        .env("SEKISHO_LOG_LEVEL")
        .choices(["debug", "info", "warn", "error"])
        .default("warn"),
    )
    .option("--demo", "load a sample company into an empty database (env: SEKISHO_DEMO)")
    .action(serve);
}

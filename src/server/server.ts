import type { AddressInfo } from "node:net";
import type { Logger } from "./core/log.ts";
import type { Config, Services } from "./core/services.ts";
import { startPostgres } from "./db/location.ts";
import { errorCode, StartupError } from "./db/startup-error.ts";
import { createApp } from "./http/app.ts";
import { openServices } from "./open-services.ts";
import { startChores } from "./queue/chores.ts";
import { startWorker } from "./queue/worker.ts";

export interface ServerOptions extends Omit<Config, "publicUrl"> {
  host: string;
  port: number;
  /** By default, the address that the server listens on. */
  publicUrl?: string;
  log: Logger;
  /** Told of every statement, for tests that pin how many a request makes. */
  onQuery?: (statement: string) => void;
}

export interface Server {
  url: string;
  services: Services;
  /** Finishes the requests under way, hands running tasks back to the queue, and stops the database. */
  stop(): Promise<void>;
}

function explainListenError(error: unknown, { host, port }: ServerOptions): unknown {
  const code = errorCode(error);
  if (code === "EADDRINUSE") return new StartupError(`Port ${port} on ${host} is in use. Choose another with --port.`);
  return code ? new StartupError(`Cannot listen on ${host} port ${port} (${code}). Check --host and --port.`) : error;
}

export async function startServer(options: ServerOptions): Promise<Server> {
  const { host, port, log, onQuery, ...given } = options;
  const config: Config = { ...given, publicUrl: given.publicUrl ?? "" };
  const { services, features, close } = await openServices(await startPostgres(config), { config, log, onQuery });
  try {
    const app = await createApp(
      services,
      features.flatMap((feature) => feature.routes),
    );
    await app.ready();
    await app.listen({ host, port }).catch((error: unknown) => {
      throw explainListenError(error, options);
    });
    const shownHost = host === "0.0.0.0" || host === "::" ? "127.0.0.1" : host;
    const url = `http://${shownHost.includes(":") ? `[${shownHost}]` : shownHost}:${(app.server.address() as AddressInfo).port}`;
    config.publicUrl ||= url;
    const stopWorker = startWorker(
      services,
      features.flatMap((feature) => feature.tasks ?? []),
    );
    const stopChores = startChores(
      services,
      features.flatMap((feature) => feature.chores ?? []),
    );
    return {
      url,
      services,
      async stop() {
        await Promise.all([app.close(), stopWorker(), stopChores()]);
        await close();
      },
    };
  } catch (error) {
    await close();
    throw error;
  }
}

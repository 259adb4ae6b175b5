import pg from "pg";
import { CONNECT_TIMEOUT } from "./database.ts";
import { errorCode, errorMessage, StartupError } from "./startup-error.ts";

const UNKNOWN_AUTHORITY = /^(DEPTH_ZERO_SELF_SIGNED_CERT|SELF_SIGNED_CERT_IN_CHAIN|UNABLE_TO_(GET_ISSUER|VERIFY_LEAF))/;

/** What to add to the URL. The driver reads `sslmode` more strictly than psql does, which surprises most people. */
function tlsAdvice(error: unknown): string {
  const code = errorCode(error) ?? "";
  if (UNKNOWN_AUTHORITY.test(code)) {
    return (
      " Add sslmode=verify-full&sslrootcert=FILE to the URL, with the certificate of the database's authority. To" +
      " encrypt without checking the certificate, as psql's sslmode=require does, use sslmode=no-verify."
    );
  }
  if (code === "ERR_TLS_CERT_ALTNAME_INVALID") {
    return " Use the host name on the certificate, or add uselibpqcompat=true&sslmode=verify-ca&sslrootcert=FILE.";
  }
  const message = errorMessage(error);
  if (/no encryption|SSL (off|(connection )?(is )?required)/.test(message))
    return " Add sslmode=verify-full to the URL.";
  return /does not support SSL/.test(message) ? " Turn TLS on in the database, or use sslmode=disable." : "";
}

export function cannotConnect(error: unknown): StartupError {
  const advice = tlsAdvice(error);
  return new StartupError(`Cannot connect to the database: ${errorMessage(error)}${advice && `.${advice}`}`);
}

/** The error never quotes the URL, which may hold a password. */
function newClient(url: string): pg.Client {
  if (!/^postgres(ql)?:\/\//.test(url)) throw new StartupError("--database-url must begin with postgresql://.");
  try {
    const timeouts = { connectionTimeoutMillis: CONNECT_TIMEOUT, query_timeout: CONNECT_TIMEOUT };
    return new pg.Client({ connectionString: url, ...timeouts }).on("error", () => undefined);
  } catch (error) {
    const cause =
      errorCode(error) === "ENOENT"
        ? "A certificate file that it names is missing."
        : "Percent-encode its password, or give that as PGPASSWORD.";
    throw new StartupError(`--database-url cannot be read. ${cause}`);
  }
}

async function backendOf(client: pg.Client): Promise<number | undefined> {
  return (await client.query<{ pid: number }>("select pg_backend_pid() as pid")).rows[0]?.pid;
}

/**
 * A pooler in transaction or statement mode either lends the same backend to both clients, or moves one client from
 * backend to backend.
 */
async function haveOwnSessions(first: pg.Client, second: pg.Client): Promise<boolean> {
  const own = await backendOf(first);
  return own === (await backendOf(first)) && own !== (await backendOf(second)) && own === (await backendOf(first));
}

/**
 * Checks that an external database can be reached, and that each connection is a session of its own. It sets nothing,
 * because behind the wrong kind of pooler a setting would leak to other programs.
 */
export async function checkExternal(url: string): Promise<void> {
  const clients = [newClient(url), newClient(url)] as const;
  try {
    for (const client of clients) await client.connect();
    if (await haveOwnSessions(...clients)) return;
  } catch (error) {
    throw cannotConnect(error);
  } finally {
    await Promise.allSettled(clients.map((client) => client.end()));
  }
  throw new StartupError(
    "--database-url leads to a pooler in transaction or statement mode, where Sekisho's locks and settings would " +
      "not hold. Connect to PostgreSQL directly, or use session mode (pool_mode = session in PgBouncer).",
  );
}

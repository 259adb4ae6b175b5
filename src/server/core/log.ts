import pg from "pg";
import { type DestinationStream, destination, type Logger, pino } from "pino";

export type { Logger };

/** A database error's message and detail can quote the values of a row, so only its code and place are kept. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { type: typeof error };
  const at = error.stack?.split("\n").filter((line) => line.startsWith("    at "));
  if (error instanceof pg.DatabaseError) {
    return { type: "DatabaseError", code: error.code, table: error.table, constraint: error.constraint, at };
  }
  return { type: error.name, message: error.message, at };
}

/** Logs JSON lines to standard error. Standard output is kept for messages to the person at the terminal. */
export function createLog(level: string, stream: DestinationStream = destination(2)): Logger {
  return pino(
    { level, base: undefined, timestamp: pino.stdTimeFunctions.isoTime, serializers: { err: describeError } },
    stream,
  );
}

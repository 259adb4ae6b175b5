import { classifyDatabaseError } from "../db/errors.ts";
import { Problem } from "./problem.ts";

/**
 * Turns any error into a problem for the user. An unexpected error's message is withheld, because it may quote stored
 * data.
 */
export function toProblem(error: unknown): Problem {
  if (error instanceof Problem) return error;
  switch (classifyDatabaseError(error)) {
    case "away":
      return new Problem(503, "database-away", "The database cannot be reached. Try again shortly.", { retryAfter: 2 });
    case "disk-full":
      return new Problem(507, "disk-full", "The server's disk is full, so nothing was saved.");
    case "too-slow":
      return new Problem(503, "too-slow", "This took too long and was stopped. Narrow it down and try again.");
    case "collision":
      return new Problem(409, "collision", "Another change collided with this one. Try again.");
    default:
      return new Problem(500, "internal", "Something went wrong on the server.");
  }
}

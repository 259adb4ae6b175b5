import type { Progress } from "../server/backup/connection.ts";

const INTERVAL = 2000;

/** A line on standard error for each table that has rows, and one every few seconds within a long one. */
export function tableProgress(): Progress {
  let shownAt = Date.now();
  return (table, rows, done) => {
    if (done ? rows === 0 : Date.now() - shownAt < INTERVAL) return;
    shownAt = Date.now();
    console.error(`${rows.toLocaleString("en").padStart(12)}  ${table}${done ? "" : " …"}`);
  };
}

import { readFile } from "node:fs/promises";
import { finished } from "./tasks.ts";

export function fixture(name) {
  return readFile(new URL(`./fixtures/imports/${name}`, import.meta.url));
}

/** Posts a file, given as bytes or as lines, to a path below /records. */
export function sendFile(client, path, file, query = {}) {
  const bytes = Array.isArray(file) ? Buffer.from(file.join("\n")) : file;
  return client.post(`/records/${path}?${new URLSearchParams(query)}`, bytes);
}

/** The task of an import or an update once it has ended. */
export async function runFile(client, path, file, query) {
  const answer = await sendFile(client, path, file, query);
  if (answer.status !== 202) throw new Error(`${path} gave ${answer.status}: ${answer.text}`);
  return finished(client, answer.body.id);
}

/** Each fault of a task as "3 B unreadable-date". */
export function faultsIn({ errors }) {
  return errors.map(({ row, letter, code }) => [row, letter, code].filter(Boolean).join(" "));
}

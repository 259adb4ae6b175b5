import { unzipSync } from "fflate";
import { simpleParser } from "mailparser";

/** The records' own dates are in 2019, so any later one is a time of the run. */
const TIME = /20[2-9]\d-\d\d-\d\d([T -]\d\d:?\d\d(:?\d\d(\.\d+)?)?(Z|\+00)?)?/g;
const HEADERS = ["content-type", "content-disposition", "location", "sekisho-empty-tags"];

export function withoutTimes(value) {
  return JSON.parse(JSON.stringify(value).replace(TIME, "TIME"));
}

export async function mailContents({ to, cc, subject, text, attachments }) {
  const files = await Promise.all(
    attachments.map(async ({ filename, content }) => [filename, await fileContents(content)]),
  );
  return { to: to?.text, cc: cc?.text, subject, text, files };
}

async function fileContents(bytes, isMail) {
  if (isMail) return mailContents(await simpleParser(bytes));
  if (bytes.subarray(0, 2).toString() !== "PK") return bytes.toString();
  const parts = Object.entries(unzipSync(bytes));
  return Promise.all(
    parts.map(async ([name, part]) => [name, await fileContents(Buffer.from(part), name.endsWith(".eml"))]),
  );
}

/** Cursors are opened, since they hold an id and a sort key. A timeline's entries have serial numbers for ids. */
function opened(key, value) {
  if (key === "id" && /^\d+$/.test(value)) return "SERIAL";
  const isCursor = key === "next" && /^Wy/.test(value);
  return isCursor ? JSON.parse(Buffer.from(value, "base64url").toString()) : value;
}

/** All that an answer tells, in a form that can be compared. */
export async function answerContents({ status, headers, bytes, text, body }) {
  return {
    status,
    headers: HEADERS.flatMap((name) => headers.get(name) ?? []),
    body: body ? JSON.parse(text, opened) : await fileContents(bytes, headers.get("content-type")?.includes("rfc822")),
  };
}

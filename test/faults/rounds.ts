/** `npm test` runs a few rounds of each fault, and `npm run soak` all of them. */
export function rounds({ short, long }) {
  return process.env.SEKISHO_SOAK ? long : short;
}

export const SOAK_TIMEOUT = 30 * 60_000;

/** A file of people whose names begin with the tag. */
export function peopleFile(tag, count) {
  const rows = Array.from({ length: count }, (_, n) => `${tag} ${n},${tag}.${n}@example.com`);
  return Buffer.from(["name,email", ...rows].join("\n"));
}

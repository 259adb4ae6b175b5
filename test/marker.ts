/**
 * The marker test plants this text and this amount in records that a spy may not see, and hunts for
 * them. Each `*.probes.ts` under features/ default-exports a list of probes:
 *
 * - `routes`: the routes that the probe covers, such as "GET /records/:menu".
 * - `prepare(world)`: optional; runs once before anything is hidden, and its result is given to `ask`.
 * - `ask(world, prepared)`: calls the routes as `world.spy`, and returns answers, text, or a list of them.
 *   They must hold no marker while it is hidden, and must hold it once it is allowed.
 * - `carriesNoRecord`: in place of `ask`, why the routes can give out nothing of a record.
 *
 * `world` has `company`, `admin` (who owns the records), `spy`, `records` (one by menu), `values` (what
 * was planted, by menu) and `plant()`, which makes another set for a probe that changes or deletes. A probe that plants
 * a record by itself passes on `confidential`.
 */
export const MARKER = "zqmarkerqz";
export const MARKER_AMOUNT = "7355608219";

/** For a surface that leaks by a count or by a hit, rather than by text. */
export function markerIf(leaked) {
  return leaked ? MARKER : "";
}

/** Asks the same of the record on every menu. */
export function onEachRecord(records, ask) {
  return Promise.all(Object.values(records).map((record) => ask(`/records/${record.menu}/${record.id}`, record)));
}

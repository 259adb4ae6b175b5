import { randomInt } from "node:crypto";
import { expect } from "vitest";
import { rounds } from "../faults/rounds.ts";
import { Random } from "./random.ts";
import { NEVER_SUCCEEDING, rememberAnswer, STEPS } from "./steps.ts";

const REPLAYED = process.env.SEKISHO_SEED;

/** `npm test` always plays the same rounds, and `npm run soak` new ones. */
function seeds({ short, long }) {
  if (REPLAYED) return REPLAYED.split(",").map(Number);
  const first = rounds({ short: 1, long: randomInt(1e3, 1e9) });
  return Array.from({ length: rounds({ short, long }) }, (_, index) => first + index);
}

/** Counts what a run has done, to show that it has tested something. */
export class Tally {
  #counts = new Map();

  add(what) {
    this.#counts.set(what, this.of(what) + 1);
  }

  of(what) {
    return this.#counts.get(what) ?? 0;
  }

  /** Most requests and most routes must have succeeded, and each event must have happened. A long run is held to more. */
  expectVariety(routes, { usual, rare }) {
    expect(this.of("request")).toBeGreaterThan(0);
    expect(NEVER_SUCCEEDING.filter((route) => this.of(route) > 0)).toEqual([]);
    if (REPLAYED) return;
    expect(this.of("success") / this.of("request")).toBeGreaterThan(0.5);
    const unused = routes.filter((route) => this.of(route) === 0 && !NEVER_SUCCEEDING.includes(route));
    const spared = rounds({ short: routes.length / 3, long: 0 });
    expect(unused.length, `never succeeded: ${unused}`).toBeLessThanOrEqual(spared);
    const events = rounds({ short: usual, long: [...usual, ...rare] });
    expect(events.filter((event) => this.of(event) === 0)).toEqual([]);
  }
}

/** One seed's sequence of requests. */
class Round {
  played = [];

  constructor(seed, tally) {
    this.seed = seed;
    this.random = new Random(seed);
    this.tally = tally;
  }

  /**
   * A pack holds each route as often as it is to be played. Each seed deals on from where the one before stopped, so a
   * few rounds in a row play every route.
   */
  #deal(routes, count) {
    const pack = routes.flatMap((route) => Array(STEPS[route][0]).fill([route, STEPS[route][1]]));
    const dealt = (this.seed - 1) * count;
    const number = Math.floor(dealt / pack.length);
    const cards = [number, number + 1].flatMap((each) => new Random(`pack ${each}`).shuffled(pack));
    return cards.slice(dealt % pack.length).slice(0, count);
  }

  /** Gives each request with its number, after those of any `opening` steps. */
  *requests(draw, routes, count, opening = []) {
    for (const [route, step] of [...opening, ...this.#deal(routes, count)]) {
      for (const part of [step(draw)].flat()) {
        for (const request of [typeof part === "function" ? part() : part].flat()) {
          this.played.push({ request: { route, ...request } });
          yield [this.played.at(-1).request, this.played.length];
        }
      }
    }
  }

  /** Notes what came of the last request. */
  note(draw, outcome) {
    const last = this.played.at(-1);
    last.status = outcome.status;
    expect(outcome.task?.problem?.status ?? outcome.status).toBeLessThan(500);
    this.tally.add("request");
    if (outcome.status >= 400) return;
    this.tally.add("success");
    this.tally.add(last.request.route);
    rememberAnswer(draw, last.request, outcome);
  }

  describe() {
    const lines = this.played.map(({ request: { route, upload: _, ...rest }, status = "" }, index) =>
      [`${index + 1}.`, route, JSON.stringify(rest), status].join(" "),
    );
    return lines.join("\n");
  }
}

/** Plays a round for each seed. A failure says how to replay it, and lists the requests that led to it. */
export async function playRounds(counts, play) {
  const tally = new Tally();
  for (const seed of seeds(counts)) {
    const round = new Round(seed, tally);
    await play(round).catch((error) => {
      error.message = `${error.message}\n\nReplay with SEKISHO_SEED=${seed}. The requests were:\n${round.describe()}\n`;
      throw error;
    });
  }
  return tally;
}

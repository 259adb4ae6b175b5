import type { RecordPage } from "../../src/model/api/records/records.ts";
import type { Client } from "../../test/client.ts";
import { COMMON_SURNAME } from "./generate.ts";

const DEEP_PAGES = 10;

export type Request = (round: number) => Promise<unknown>;

export interface Scenario {
  name: string;
  /** The 95th percentile that it should stay under, in milliseconds. */
  target: number;
  /** Whether it is a list or a search. */
  lists?: boolean;
  prepare(user: Client): Promise<Request> | Request;
}

function list(
  name: string,
  target: number,
  menu: string,
  query: Record<string, unknown>,
  expectsHits = true,
): Scenario {
  return {
    name,
    target,
    lists: true,
    prepare: (user) => async () => {
      const { items }: RecordPage = await user.list(menu, query);
      if (items.length > 0 !== expectsHits) throw new Error(`${name} found ${items.length} records.`);
    },
  };
}

async function somePeople(user: Client): Promise<RecordPage["items"]> {
  return (await user.list("person", { sort: "email", limit: 200 })).items;
}

export const SCENARIOS: Scenario[] = [
  list("first page", 100, "person", {}),
  list("first page, with linked titles", 100, "process", {}),
  {
    name: "deep page",
    lists: true,
    target: 100,
    async prepare(user) {
      let cursor = "";
      for (let page = 0; page < DEEP_PAGES; page++)
        cursor = (await user.list("person", { sort: "name", limit: 500, cursor })).next ?? cursor;
      return () => user.list("person", { sort: "name", cursor });
    },
  },
  list("sort on a custom field", 100, "person", { sort: "-score" }),
  list("filter on it, few hits", 100, "person", { filters: [{ field: "score", op: "at-least", value: 990 }] }),
  list("filter on it, many hits", 100, "person", { filters: [{ field: "score", op: "at-least", value: 500 }] }),
  {
    name: "rare keyword",
    lists: true,
    target: 250,
    async prepare(user) {
      const people = await somePeople(user);
      return (round) => user.list("person", { q: people[round % people.length]?.values.email });
    },
  },
  list("common keyword", 250, "person", { q: "経験" }),
  list("two-character surname", 250, "person", { q: COMMON_SURNAME }),
  list("the surname, two links away", 250, "process", { q: COMMON_SURNAME }),
  list("two common words, no hit", 250, "person", { q: "経験 experience" }, false),
  {
    name: "the surname, in every menu",
    lists: true,
    target: 250,
    prepare: (user) => () => user.must("GET", `/search?q=${COMMON_SURNAME}`),
  },
  {
    name: "detail",
    target: 100,
    async prepare(user) {
      const people = await somePeople(user);
      return (round) => user.must("GET", `/records/person/${people[round % people.length]?.id}`);
    },
  },
  {
    name: "save",
    target: 100,
    async prepare(user) {
      const people = await somePeople(user);
      return (round) =>
        user.must("PATCH", `/records/person/${people[round % people.length]?.id}`, {
          values: { postcode: String(Date.now()) },
        });
    },
  },
  { name: "board", target: 100, prepare: (user) => () => user.must("GET", "/records/process/board") },
  {
    name: "grouped report",
    target: 2000,
    async prepare(user) {
      const definition = {
        menu: "person",
        group: { field: "owner" },
        measures: [{ kind: "count" }, { kind: "average", field: "score" }],
      };
      const { id } = await user.must("POST", "/reports", { name: "Scores by owner", definition });
      return () => user.must("GET", `/reports/${id}/result`);
    },
  },
];

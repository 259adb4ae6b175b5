import { day, FIELDS, FILTERED, midnight } from "./true-answers-office.ts";

const SCOPES = ["all", "all", "department", "own"];
/** Most other actions take one of these as well. */
const isCompanion = (key) => /\.(list|detail|view)$/.test(key);

function randomPeriod(random) {
  const periods = [{ from: midnight(1) }, { until: midnight(2) }, { from: midnight(2), until: midnight(3) }];
  return random.chance(0.4) ? random.pick([...periods, { until: midnight(0) }]) : {};
}

function randomMembers(random, { users }, { policy }) {
  const everyone = [
    ...users.map(({ id }) => ({ user: id })),
    ...policy.departments.map(({ id }) => ({ department: id })),
  ];
  return random.sample(everyone, 1 + random.below(3)).map((member) => ({ ...member, ...randomPeriod(random) }));
}

function randomBoxes(random, { rows }, share) {
  return {
    allow: Object.fromEntries(random.some(rows, share).map((key) => [key, random.pick(SCOPES)])),
    deny: share > 0.5 ? [] : rows.filter((key) => random.chance(isCompanion(key) ? 0.15 : 0.04)),
  };
}

function randomGroup(random, office, state, id) {
  const isEveryone = id === "users";
  const members = isEveryone ? office.users.map((user) => ({ user: user.id })) : randomMembers(random, office, state);
  return { id, name: id, members, ...randomBoxes(random, state, isEveryone ? 0.8 : 0.3) };
}

const changeableGroups = ({ policy }) => policy.groups.map(({ id }) => id).filter((id) => id !== "keepers");

/** Each gives the request that saves a change, and what the preview takes for it if it has one. */
export const CHANGES = {
  "replace-groups"(random, office, state) {
    const groups = [
      state.policy.groups.find(({ id }) => id === "keepers"),
      ...["users", "one", "two", "three"].map((id) => randomGroup(random, office, state, id)),
    ];
    return { request: ["PUT", "/groups", { groups }], proposal: { groups } };
  },
  "add-group"(random, office, state) {
    const group = randomGroup(random, office, state, `group${random.below(1e6)}`);
    return { request: ["POST", "/groups", group], proposal: group };
  },
  "change-group"(random, office, state) {
    const { id, members, allow, deny } = randomGroup(random, office, state, random.pick(changeableGroups(state)));
    const body = random.pick([{ members }, { allow }, { deny }]);
    return { request: ["PATCH", `/groups/${id}`, body], proposal: { id, ...body } };
  },
  "delete-group"(random, _, state) {
    const id = random.pick(changeableGroups(state));
    return { request: ["DELETE", `/groups/${id}`], proposal: { id } };
  },
  "change-user"(random, { users }, { policy }) {
    const { id } = random.pick(users);
    const body = {
      departments: random.sample(policy.departments, random.below(3)).map((each) => each.id),
      type: random.pick(["standard", "standard", "admin"]),
      active: random.chance(0.85),
      startDate: random.pick([null, day(0), day(1), day(2)]),
      endDate: random.pick([null, null, day(2)]),
    };
    return { request: ["PATCH", `/users/${id}`, body], proposal: { id, ...body } };
  },
  "change-department"(random, _, { policy }) {
    const [{ id }, above] = random.sample(policy.departments, 2);
    const parent = random.chance(0.8) ? above.id : null;
    return { request: ["PATCH", `/departments/${id}`, { parent }], proposal: { id, parent } };
  },
  async "roll-back"(random, { admin, firstRevision }) {
    const [{ number }] = (await admin.must("GET", "/policy/revisions")).items;
    const revision = Math.max(firstRevision, number - 1 - random.below(4));
    return { request: ["POST", `/policy/revisions/${revision}/roll-back`, {}], proposal: { revision } };
  },
  async "grant-request"(random, office, state) {
    const group = random.pick(state.policy.groups.filter(({ id }) => id !== "keepers"));
    const [user, permission] = [random.pick(office.users), random.pick(Object.keys(group.allow))];
    const { status, body } = await user.post("/me/access-requests", { permission, reason: "Covering" });
    if (status !== 201) return undefined;
    const grant = { group: group.id, until: random.pick([undefined, midnight(2)]) };
    return {
      request: ["POST", `/access-requests/${body.id}/grant`, grant],
      proposal: { id: body.id, ...grant },
      asked: { user: user.id, permission },
    };
  },
  "add-department": (random, _, { policy }) => ({
    request: ["POST", "/departments", { name: "New", parent: random.pick(policy.departments).id }],
  }),
  "change-field"(random, _, { rows }) {
    const key = random.pick(FIELDS);
    const isProtected = rows.includes(`person.field.${key}.view`);
    const protecting = { protected: !isProtected, ...(!isProtected && { allowGroups: ["keepers", "users"] }) };
    const body = key !== FILTERED && random.chance(0.7) ? { list: random.chance(0.5) } : protecting;
    return { request: ["PATCH", `/menus/person/fields/${key}`, body] };
  },
  // Every Person has a value there, so the filter holds back only what the user may not see.
  "change-preset": (random) => ({
    request: ["PATCH", "/menus/picked", { filters: random.chance(0.75) ? [{ field: FILTERED, op: "not-empty" }] : [] }],
  }),
};

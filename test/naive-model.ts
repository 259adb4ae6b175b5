/** The rules of access, written as slowly and plainly as can be. It shares no code with the engine that it checks. */
export function naiveModel(policy, now) {
  const userOf = (id) => policy.users.find((user) => user.id === id);
  const upFrom = (id) => {
    const department = policy.departments.find((each) => each.id === id);
    return department ? [id, ...upFrom(department.parent)] : [];
  };
  const isCurrent = ({ from, until }) => !(from && now < new Date(from)) && !(until && now >= new Date(until));

  function waysIn(user, group) {
    return group.members.filter(isCurrent).flatMap(({ user: listed, department, ...period }) => {
      if (listed !== undefined) return listed === user.id ? [{ kind: "user", ...period }] : [];
      return user.departments
        .map(upFrom)
        .filter((chain) => chain.includes(department))
        .map((chain) => ({
          kind: "department",
          department,
          path: chain.slice(0, chain.indexOf(department) + 1),
          ...period,
        }));
    });
  }

  function groupsOf(id) {
    const user = userOf(id);
    const all = user ? policy.groups.map((group) => ({ group, via: waysIn(user, group) })) : [];
    return all.filter(({ via }) => via.length > 0);
  }

  function explain(id, permission) {
    const user = userOf(id);
    const groups = groupsOf(id);
    const allowedBy = groups
      .filter(({ group }) => Object.hasOwn(group.allow, permission))
      .map(({ group, via }) => ({ group: group.id, scope: group.allow[permission], via }));
    const deniedBy = groups
      .filter(({ group }) => group.deny.includes(permission))
      .map(({ group, via }) => ({ group: group.id, via }));
    const answer = (reason, scope = "none") => ({ allowed: scope !== "none", scope, reason, allowedBy, deniedBy });

    if (!user) return answer("unknown-user");
    if (![...policy.permissions, ...policy.adminOnly].includes(permission)) return answer("unknown-permission");
    if (!user.active) return answer("inactive-user");
    if (policy.adminOnly.includes(permission)) {
      return user.type === "admin" ? answer("administrator", "all") : answer("admin-only");
    }
    if (groups.length === 0) return answer("no-group");
    if (deniedBy.length > 0) return answer("denied");
    const widest = ["all", "department", "own"].find((scope) => allowedBy.some((each) => each.scope === scope));
    return widest ? answer("allowed", widest) : answer("not-allowed");
  }

  const scope = (id, permission) => explain(id, permission).scope;
  const isWithin = (id, department) => upFrom(department).some((each) => userOf(id)?.departments.includes(each));
  const boundaries = policy.groups
    .flatMap((group) => group.members.flatMap(({ from, until }) => [from, until]))
    .map((instant) => new Date(instant))
    .filter((instant) => instant > now);

  return {
    explain,
    scope,
    groupsOf: (id) => groupsOf(id).map(({ group, via }) => ({ group: group.id, via })),
    canOn: (id, permission, { owner, department }) =>
      ({ none: false, own: owner === id, department: owner === id || isWithin(id, department), all: true })[
        scope(id, permission)
      ],
    whoCan: (permission) => policy.users.map(({ id }) => id).filter((id) => scope(id, permission) !== "none"),
    departmentsOf: (id) => policy.departments.map((each) => each.id).filter((each) => isWithin(id, each)),
    validUntil: boundaries.sort((a, b) => a - b)[0] ?? null,
  };
}

const TESTS = "\\.(test|probes)\\.ts$";

const forbid = (name, comment, from, to) => ({
  name,
  comment,
  severity: "error",
  from: { ...from, pathNot: [TESTS, ...(from.pathNot ?? [])] },
  to,
});

module.exports = {
  forbidden: [
    forbid(
      "engine-stands-alone",
      "The library imports nothing.",
      { path: "^src/engine/" },
      { pathNot: "^src/engine/" },
    ),
    forbid(
      "model-is-shared",
      "Both sides load the model.",
      { path: "^src/model/" },
      { path: "^src/(server|cli|web)/" },
    ),
    forbid("web-uses-http", "The browser asks the server.", { path: "^src/web/" }, { path: "^src/(server|cli)/" }),
    forbid("server-knows-no-client", "", { path: "^src/server/" }, { path: "^src/(web|cli)/" }),
    forbid(
      "features-come-last",
      "What features stand on never imports them.",
      { path: "^src/server/(db|core|guard|http|queue)/" },
      { path: "^src/server/features/" },
    ),
    forbid("guard-knows-no-http", "", { path: "^src/server/(db|core|guard|queue)/" }, { path: "^src/server/http/" }),
    forbid("core-is-below-the-guard", "", { path: "^src/server/(db|core)/" }, { path: "^src/server/(guard|queue)/" }),
    forbid(
      "one-door",
      "Unchecked access to records stays inside the guard.",
      { path: "^src/", pathNot: ["^src/server/guard/"] },
      { path: "^src/server/guard/internal/" },
    ),
    forbid("no-test-code", "", { path: "^src/" }, { path: ["^(test|e2e|bench)/", TESTS] }),
    forbid("no-cycles", "", { path: "^src/" }, { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } }),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "node", "default"] },
  },
};

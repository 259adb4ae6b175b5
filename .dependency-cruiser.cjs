const TESTS = "\\.(test|probes)\\.ts$";

/** Each area may import those before it, on the server and in the browser alike. */
const AREAS = ["records", "messaging", "identity", "access", "recruiting", "transfer", "platform"];

const forbid = (name, comment, from, to) => ({
  name,
  comment,
  severity: "error",
  from: { ...from, pathNot: [TESTS, ...(from.pathNot ?? [])] },
  to,
});

const areaOrder = AREAS.slice(0, -1).map((area, index) =>
  forbid(
    `${area}-imports-one-way`,
    "An area imports only the areas before it.",
    { path: `^src/(server|web)/features/${area}/` },
    { path: `^src/$1/features/(${AREAS.slice(index + 1).join("|")})/` },
  ),
);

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
      "libraries-know-no-records",
      "A library is given what it needs. Of the server it knows only how to report a failure.",
      { path: "^src/server/lib/" },
      { path: "^src/server/(?!lib/|core/problem|db/startup-error)" },
    ),
    forbid(
      "one-door",
      "Other code reaches the guard through its index, which offers checked parts alone.",
      { path: "^src/", pathNot: ["^src/server/guard/"] },
      { path: "^src/server/guard/(?!index\\.ts)" },
    ),
    ...areaOrder,
    forbid(
      "areas-meet-at-the-index",
      "An area's index lists all that other areas may use.",
      { path: "^src/(server|web)/features/([^/]+)/" },
      { path: "^src/$1/features/(?!$2/)[^/]+/(?!index\\.ts)" },
    ),
    forbid(
      "commands-use-the-index",
      "",
      { path: "^src/(cli|server)/", pathNot: ["^src/server/features/"] },
      { path: "^src/server/features/[^/]+/(?!index\\.ts)" },
    ),
    forbid(
      "screens-come-last",
      "What the browser's features share never imports them.",
      { path: "^src/web/(api|controls|shell|text)/" },
      { path: "^src/web/features/" },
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

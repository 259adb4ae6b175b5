// Stands in for the built thread under `npm run dev` and in the unit tests, which have no build.
require("tsx/cjs");
require("../src/server/lib/spreadsheets/xlsx-worker.ts");

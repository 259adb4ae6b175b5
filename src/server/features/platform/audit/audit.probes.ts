export default [
  { routes: ["GET /audit"], ask: ({ spy }) => spy.get("/audit?limit=500") },
  { routes: ["GET /audit/export"], ask: ({ spy }) => spy.get("/audit/export") },
];

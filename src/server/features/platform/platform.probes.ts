export default [
  { routes: ["PUT /me/menus/:key"], carriesNoRecord: "it gives back the menu that the app declared" },
  { routes: ["GET /audit"], ask: ({ spy }) => spy.get("/audit?limit=500") },
  { routes: ["GET /audit/export"], ask: ({ spy }) => spy.get("/audit/export") },
  {
    routes: ["GET /workspace", "GET /menus/:menu/may/:action"],
    carriesNoRecord: "they describe menus, users and permissions",
  },
  {
    routes: ["GET /tasks", "GET /tasks/:id", "POST /tasks/:id/cancel"],
    carriesNoRecord: "a result holds counts, ids and the asker's own input; the probes of each task read theirs",
  },
];

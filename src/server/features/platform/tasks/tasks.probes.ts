export default [
  {
    routes: ["GET /tasks", "GET /tasks/:id", "POST /tasks/:id/cancel"],
    carriesNoRecord: "a result holds counts, ids and the asker's own input; the probes of each task read theirs",
  },
];

export default [
  {
    routes: ["GET /tasks/:id/undo", "POST /tasks/:id/undo"],
    carriesNoRecord: "they and their task give only counts of what the caller wrote",
  },
];

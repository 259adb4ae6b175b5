export default [
  {
    routes: ["POST /me/access-requests", "GET /me/access-requests", "DELETE /me/access-requests/:id"],
    carriesNoRecord:
      "a request names a permission, never a record, and holds only what its user and the answerer typed",
  },
  { routes: ["DELETE /session/view-as"], carriesNoRecord: "it answers with no body" },
];

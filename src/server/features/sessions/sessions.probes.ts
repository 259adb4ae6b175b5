export default [
  {
    routes: ["GET /me", "PATCH /me", "PUT /me/password", "DELETE /session"],
    carriesNoRecord: "they concern the caller's account",
  },
];

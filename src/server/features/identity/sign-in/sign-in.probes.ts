export default [
  {
    routes: [
      "GET /me",
      "PATCH /me",
      "PUT /me/password",
      "DELETE /session",
      "GET /me/sessions",
      "DELETE /me/sessions",
      "DELETE /me/sessions/:id",
      "GET /me/two-step",
      "POST /me/two-step",
      "POST /me/two-step/turn-on",
      "POST /me/two-step/turn-off",
      "POST /me/two-step/recovery-codes",
    ],
    carriesNoRecord: "they concern the caller's account",
  },
];

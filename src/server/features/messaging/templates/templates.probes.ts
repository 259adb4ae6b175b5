export default [
  {
    routes: [
      "GET /templates",
      "POST /templates",
      "POST /templates/docx",
      "PATCH /templates/:id",
      "GET /templates/:id/file",
      "PUT /templates/:id/file",
      "DELETE /templates/:id",
    ],
    carriesNoRecord: "a template is text that the caller or an administrator wrote, with its tags not filled in",
  },
];

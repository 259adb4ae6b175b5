export default [
  {
    routes: ["GET /records/:menu/searches", "POST /records/:menu/searches", "DELETE /records/:menu/searches/:id"],
    carriesNoRecord: "a saved search holds what its author typed; running it goes through the list",
  },
];

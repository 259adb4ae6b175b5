export default [
  {
    routes: ["GET /workspace", "GET /menus/:menu/may/:action"],
    carriesNoRecord: "they describe menus, users and permissions",
  },
];

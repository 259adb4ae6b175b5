export default [{ routes: ["GET /workspace"], carriesNoRecord: "it describes menus, users and departments" }];

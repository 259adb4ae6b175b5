export default [{ routes: ["PUT /me/menus/:key"], carriesNoRecord: "it gives back the menu that the app declared" }];

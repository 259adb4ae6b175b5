export default [{ routes: ["DELETE /session/view-as"], carriesNoRecord: "it answers with no body" }];

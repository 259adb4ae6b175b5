export default [{ routes: ["GET /mail/status"], carriesNoRecord: "it says only whether an SMTP server is set up" }];

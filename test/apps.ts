/** Registers an app and gives a client with its token. `allow` goes into a group of its own, whose id is `group`. */
export async function addApp(company, { allow, ...given } = {}) {
  const { id, name, token } = await company.admin.must("POST", "/apps", { name: "Payroll", ...given });
  const app = Object.assign(withToken(company, token), { id, name, token });
  if (allow) {
    const group = { name: `Group of ${id}`, members: [{ user: id }], allow };
    app.group = (await company.admin.must("POST", "/groups", group)).id;
  }
  return app;
}

export function withToken(company, token) {
  return Object.assign(company.anonymous(), { headers: { authorization: `Bearer ${token}` } });
}

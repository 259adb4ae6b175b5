import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, beforeEach } from "vitest";

export const CLIENT_SECRET = "a client's secret";

/** An OAuth token endpoint on loopback, for the tests of a file. It issues `token-1`, `token-2` and so on. */
export function useTokenEndpoint() {
  const endpoint = {};
  const server = createServer(async (request, response) => {
    const form = Object.fromEntries(new URLSearchParams(await text(request)));
    const token = `token-${endpoint.requests.push(form)}`;
    const [status, body] =
      form.client_secret === CLIENT_SECRET
        ? [endpoint.status, { access_token: token, token_type: "Bearer", expires_in: 3600, ...endpoint.more }]
        : [401, { error: "invalid_client", error_description: `${form.client_secret} is wrong` }];
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  });
  beforeAll(async () => {
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    endpoint.url = `http://127.0.0.1:${server.address().port}/token`;
  });
  beforeEach(() => {
    Object.assign(endpoint, { requests: [], status: 200, more: {} });
  });
  afterAll(() => new Promise((resolve) => server.close(resolve).closeAllConnections()));
  return endpoint;
}

import { createServer } from "node:http";
import { compile } from "sekisho";
import policy from "./small.policy.json" with { type: "json" };

const access = compile(policy);
const server = createServer((request, response) => {
  const { allowed, reason } = access.explain(request.headers["x-user"], "invoice.read"); // Use your own sign-in here.
  response.writeHead(allowed ? 200 : 403).end(allowed ? "Invoice 1042\n" : `Refused: ${reason}\n`);
});
server.listen(process.env.PORT ?? 8080, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));

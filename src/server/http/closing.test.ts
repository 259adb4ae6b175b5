import { once } from "node:events";
import { connect } from "node:net";
import { PassThrough } from "node:stream";
import Fastify from "fastify";
import { expect, onTestFinished, test, vi } from "vitest";
import { closePromptly } from "./closing.ts";

async function connectTo(app, path) {
  const socket = connect(app.server.address().port, "127.0.0.1");
  const seen = { text: "", closed: once(socket, "close") };
  socket.on("data", (piece) => {
    seen.text += piece;
  });
  await once(app.server, "connection");
  if (path) socket.write(`GET ${path} HTTP/1.1\r\nHost: localhost\r\n\r\n`);
  if (path) await once(socket, "data");
  return seen;
}

test("a stopping server drops unused connections, finishes its answers, and in the end cuts off one that has stalled", async () => {
  const app = Fastify();
  const bodies = { slow: new PassThrough(), stalled: new PassThrough() };
  for (const body of Object.values(bodies)) body.write("begun ");
  closePromptly(app);
  app.get("/:name", ({ params }, reply) => reply.send(bodies[params.name]));
  await app.listen({ host: "127.0.0.1", port: 0 });
  const [unused, slow, stalled] = [
    await connectTo(app),
    await connectTo(app, "/slow"),
    await connectTo(app, "/stalled"),
  ];

  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => vi.useRealTimers());
  const closed = app.close();
  await unused.closed;
  bodies.slow.end("finished");
  await slow.closed;
  expect(slow.text).toContain("finished");
  expect(bodies.stalled.destroyed).toBe(false);

  vi.advanceTimersByTime(30_000);
  await Promise.all([stalled.closed, closed]);
  expect(stalled.text).toMatch(/begun \r\n$/);
});

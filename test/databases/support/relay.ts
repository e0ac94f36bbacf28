import { once } from "node:events";
import { connect, createServer } from "node:net";

/** Stands between the service and a real server, to break a connection at a chosen moment. */
export class Relay {
  port = 0;
  private readonly sockets = new Set();
  private trap;
  private server;

  async start(serverPort) {
    this.server = createServer((near) => {
      const far = connect(serverPort, "127.0.0.1");
      for (const [from, to] of [
        [near, far],
        [far, near],
      ]) {
        let isHeld = false;
        this.sockets.add(from);
        from.on("error", () => undefined).on("close", () => to.destroy());
        from.on("data", (bytes) => {
          if (this.trap && bytes.includes(this.trap.text)) {
            isHeld = true;
            this.trap.resolve();
            this.trap = undefined;
          }
          if (!isHeld) to.write(bytes);
        });
      }
    }).listen(0, "127.0.0.1");
    await once(this.server, "listening");
    this.port = this.server.address().port;
  }

  /** Settles when this text is on its way. It and all that follows it are never delivered. */
  holdAt(text) {
    return new Promise((resolve) => {
      this.trap = { text, resolve };
    });
  }

  cut() {
    for (const socket of this.sockets) socket.destroy();
    this.sockets.clear();
  }

  stop() {
    this.cut();
    this.server?.close();
  }
}

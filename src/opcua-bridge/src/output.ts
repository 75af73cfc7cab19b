import type { Message } from "./protocol.js";

// node-opcua logs through the console, from the moment it loads, and standard output is kept for the protocol.
console.log = console.info = console.debug = console.error;

// The twin has gone. The end of standard input follows, and closes the session.
process.stdout.on("error", () => {});

export function send(message: Message): void {
  process.stdout.write(`${JSON.stringify(message)}\n`);
}

// The tests drive these devices with one JSON command to a line.
import { createInterface } from "node:readline";

/**
 * Prints "ready", and then "done N RESULT" after the Nth command. Ends with its input.
 * @template Command
 * @param {(command: Command) => unknown} obey
 */
export async function takeCommands(obey) {
  console.log("ready");
  let count = 0;
  for await (const line of createInterface({ input: process.stdin })) {
    console.log(`done ${++count} ${(await obey(JSON.parse(line))) ?? ""}`);
  }
  process.exit();
}

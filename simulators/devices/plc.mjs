// Serves a recording from `pellettwin simulate record` as an OPC UA PLC, at its own pace, over and over.
import { X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createServer, plantNamespace, setVariable } from "./opcua-server.mjs";

const standardPort = 4840;

/** @param {string} path */
function readRecording(path) {
  const [header = [], ...lines] = readFileSync(path, "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const rows = lines.map(([time = "", ...cells]) => ({ time: Date.parse(time), cells }));
  if (rows.length < 2 || rows.some((row) => Number.isNaN(row.time))) {
    throw new Error(`${path} is not a signals.csv from 'pellettwin simulate record'.`);
  }
  return { tags: header.slice(1), rows };
}

/**
 * @param {string} path
 * @param {number} port
 */
async function serve(path, port) {
  const { tags, rows } = readRecording(path);
  const server = await createServer(port, join(dirname(path), "plc-certificates"), true);
  await server.start();
  console.log(`Serving ${tags.length} tags at opc.tcp://127.0.0.1:${port}. Ctrl+C stops it.`);
  console.log(`Its certificate's thumbprint is ${new X509Certificate(server.getCertificate()).fingerprint.replaceAll(":", "")}`);
  for (;;) {
    let previous = Number.POSITIVE_INFINITY;
    for (const { time, cells } of rows) {
      await sleep(Math.max(0, time - previous));
      previous = time;
      for (const [i, tag] of tags.entries()) {
        setVariable(server, plantNamespace, tag, { value: Number(cells[i]), type: "Float", status: cells[i] ? "Good" : "BadSensorFailure" });
      }
    }
  }
}

const [recording, port = standardPort] = process.argv.slice(2);
try {
  if (!recording || !(Number(port) >= 1 && Number(port) <= 65535)) {
    throw new Error("usage: node plc.mjs SIGNALS.CSV [PORT]");
  }
  await serve(recording, Number(port));
} catch (failure) {
  console.error(`error: ${failure instanceof Error ? failure.message : failure}`);
  process.exit(2);
}

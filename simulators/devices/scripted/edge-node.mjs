// An edge node from Eclipse Tahu's sparkplug-client, driven by SparkplugNode.cs in the tests.
// It has one device, and like a real gateway it names its metrics only in births.
import { newClient } from "sparkplug-client";
import { takeCommands } from "./commands.mjs";

/** @typedef {Parameters<ReturnType<typeof newClient>["publishNodeData"]>[0]} Payload */
/** @typedef {NonNullable<Payload["metrics"]>[number]} Metric */
/** @typedef {{ set: Record<string, Metric>, time?: number, compression?: "GZIP" | "DEFLATE" }} Command */

const [serverUrl = "", groupId = "", edgeNode = "", device = ""] = process.argv.slice(2);
const client = newClient({
  serverUrl,
  groupId,
  edgeNode,
  clientId: edgeNode,
  username: "",
  password: "",
  keepalive: 60,
  mqttOptions: { reconnectPeriod: 200 },
});

/** @type {Map<string, Metric>} */
const metrics = new Map();

function announce(timestamp = Date.now()) {
  client.publishNodeBirth({ timestamp, metrics: [{ name: "Node Control/Rebirth", type: "Boolean", value: false }] });
  client.publishDeviceBirth(device, { timestamp, metrics: [...metrics].map(([name, metric]) => ({ ...metric, name })) });
}

client.on("birth", () => announce());
client.on("ncmd", (command) => command.metrics?.some((metric) => metric.name === "Node Control/Rebirth" && metric.value) && announce());
await new Promise((connected) => client.on("connect", () => connected(true)));

await takeCommands((/** @type {Command} */ { set, time: timestamp = Date.now(), compression }) => {
  const known = metrics.size;
  const changes = Object.entries(set).map(([name, metric]) => {
    const change = { ...metric, alias: metrics.get(name)?.alias ?? metrics.size, timestamp };
    metrics.set(name, change);
    return change;
  });
  if (metrics.size > known) {
    announce(timestamp);
  } else {
    client.publishDeviceData(device, { timestamp, metrics: changes }, { compress: Boolean(compression), algorithm: compression });
  }
});

// An OPC UA server on loopback with read-only variables: the part that the simulated PLC and the tests' PLC share.
import { DataType, OPCUACertificateManager, OPCUAServer, StatusCodes, Variant, VariantArrayType } from "node-opcua";

export const plantNamespace = "urn:pellettwin:simulated-plc";

/**
 * @param {number} port
 * @param {string} pkiFolder Keeps the server's key, and the client certificates that it has trusted or rejected.
 * @param {boolean} trustsAnyClient
 * @param {import("node-opcua").OPCUAServerOptions} [options]
 */
export async function createServer(port, pkiFolder, trustsAnyClient, options = {}) {
  const certificates = new OPCUACertificateManager({ rootFolder: pkiFolder, automaticallyAcceptUnknownCertificate: trustsAnyClient });
  const server = new OPCUAServer({
    port,
    host: "127.0.0.1",
    hostname: "127.0.0.1",
    serverInfo: { applicationUri: "urn:pellettwin:simulated-server", applicationName: { text: "Simulated PLC" } },
    serverCertificateManager: certificates,
    userCertificateManager: certificates,
    ...options,
  });
  await server.initialize();
  return server;
}

/**
 * @typedef {object} Sample
 * @property {number | boolean | string | number[]} value
 * @property {keyof typeof DataType} [type] Double, unless given.
 * @property {"Good" | "BadSensorFailure" | "UncertainLastUsableValue"} [status]
 * @property {number} [time] The source time, in Unix milliseconds.
 * @property {string} [unit]
 */

/**
 * Sets the variable `Plant/name`, with the node id `s=name`, and adds it if it is new.
 * @param {OPCUAServer} server
 * @param {string} namespaceUri
 * @param {string} name
 * @param {Sample} sample
 */
export function setVariable(server, namespaceUri, name, { value, type = "Double", status = "Good", time = Date.now(), unit }) {
  const space = /** @type {import("node-opcua").AddressSpace} */ (server.engine.addressSpace);
  const namespace = space.registerNamespace(namespaceUri);
  const folder = namespace.findNode("s=Plant") ?? namespace.addFolder(space.rootFolder.objects, { nodeId: "s=Plant", browseName: "Plant" });
  const isList = Array.isArray(value) && !type.endsWith("Int64");
  const shape = { nodeId: `s=${name}`, browseName: name, componentOf: folder, dataType: type, valueRank: isList ? 1 : -1, accessLevel: "CurrentRead" };
  const variable = /** @type {import("node-opcua").UAVariable} */ (namespace.findNode(shape.nodeId) ?? namespace.addVariable(shape));
  if (unit && !variable.getPropertyByName("EngineeringUnits")) {
    const symbol = { dataType: DataType.ExtensionObject, value: space.constructExtensionObject(space.resolveNodeId("EUInformation"), { displayName: unit }) };
    namespace.addVariable({ browseName: "EngineeringUnits", propertyOf: variable, dataType: "EUInformation", value: symbol });
  }
  const variant = new Variant({ dataType: DataType[type], arrayType: isList ? VariantArrayType.Array : VariantArrayType.Scalar, value });
  variable.setValueFromSource(variant, StatusCodes[status], new Date(time));
}

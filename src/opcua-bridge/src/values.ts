import { DataType, type DataValue, VariantArrayType } from "node-opcua-client";
import type { Value } from "./protocol.js";

export function toValue({ statusCode, sourceTimestamp, value: variant }: DataValue): Value {
  const isList = variant.arrayType !== VariantArrayType.Scalar;
  const items: unknown[] = isList ? Array.from(variant.value ?? []) : [variant.value];
  const number = items.length === 1 ? toNumber(items[0], variant.dataType) : undefined;
  return {
    status: statusCode.value,
    statusName: statusCode.name,
    type: DataType[variant.dataType] + (items.length === 1 ? "" : "[]"),
    number: Number.isFinite(number) ? number : undefined,
    texts: variant.dataType === DataType.String ? items.map((item) => String(item ?? "")) : unitSymbol(items[0]),
    sourceTime: sourceTimestamp?.getTime(),
  };
}

function toNumber(item: unknown, type: DataType): number | undefined {
  // node-opcua gives a 64-bit integer as its high and low halves.
  if (Array.isArray(item) && (type === DataType.Int64 || type === DataType.UInt64)) {
    return (type === DataType.Int64 ? item[0] | 0 : item[0] >>> 0) * 2 ** 32 + (item[1] >>> 0);
  }
  return typeof item === "number" || typeof item === "boolean" || item instanceof Date ? Number(item) : undefined;
}

function unitSymbol(item: unknown): string[] | undefined {
  const symbol = (item as { displayName?: { text?: string } } | null | undefined)?.displayName?.text;
  return symbol ? [symbol] : undefined;
}

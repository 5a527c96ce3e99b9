// `JSON.parse` rounds a number that a double cannot hold, but a reply must have the very id of its request.
import type { JSONRPCResponse } from "json-rpc-2.0";

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

export function mayBeRounded(id: unknown): boolean {
  return typeof id === "number" && !Number.isSafeInteger(id);
}

/** For each request on a line of valid JSON, its id as it is written, if that is a number. */
export function writtenIds(line: string): (string | undefined)[] {
  const quoted = line.replace(STRING_OR_NUMBER, (token) => (token[0] === '"' ? token : `"${token}"`));
  return [JSON.parse(quoted)].flat().map((request: { id?: string } | null) => request?.id);
}

export function stringifyReply(reply: JSONRPCResponse, writtenId: string | undefined): string {
  if (writtenId === undefined) return JSON.stringify(reply);
  return `{"id":${writtenId},${JSON.stringify({ ...reply, id: undefined }).slice(1)}`;
}

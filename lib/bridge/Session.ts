import {
  JSONRPCErrorCode,
  JSONRPCErrorException,
  type JSONRPCErrorResponse,
  type JSONRPCID,
  type JSONRPCRequest,
  type JSONRPCResponse,
  JSONRPCServer,
  createJSONRPCErrorResponse,
  createJSONRPCSuccessResponse,
  isJSONRPCID,
} from "json-rpc-2.0";
import { CtorError } from "../diagnostics/CtorError.js";
import { diagnose } from "../diagnostics/diagnose.js";
import { describeThrown } from "../diagnostics/wording.js";
import { isObject, isPlainObject } from "../types/guards.js";
import type { TypeProvider } from "../types/provider.js";
import { makeMethods } from "./methods.js";
import { Params } from "./Params.js";

/** The error code of every fault that has diagnostics. */
const FAULT = -32000;

function errorResponse(id: JSONRPCID, error: unknown): JSONRPCErrorResponse {
  if (error instanceof CtorError)
    return createJSONRPCErrorResponse(id, FAULT, error.message, { diagnostics: error.diagnostics });
  if (error instanceof JSONRPCErrorException) return createJSONRPCErrorResponse(id, error.code, error.message);
  return createJSONRPCErrorResponse(id, JSONRPCErrorCode.InternalError, `Internal error: ${describeThrown(error)}`);
}

function rejected(error: unknown): never {
  throw error instanceof CtorError
    ? error
    : new CtorError([diagnose("threw", `the promise was rejected: ${describeThrown(error)}`)]);
}

function isRequest(message: unknown): message is JSONRPCRequest {
  if (!isPlainObject(message)) return false;
  const { jsonrpc, method, id, params } = message;
  return (
    jsonrpc === "2.0" &&
    typeof method === "string" &&
    (id === undefined || isJSONRPCID(id)) &&
    (params === undefined || isObject(params))
  );
}

/** The reply to a line that could not be read as JSON. */
export function parseError(reason: string): string {
  return JSON.stringify(createJSONRPCErrorResponse(null, JSONRPCErrorCode.ParseError, `Parse error: ${reason}`));
}

/** One client's conversation, a line at a time. It knows no transport. */
export class Session {
  readonly #server = new JSONRPCServer({ errorListener: () => {} });

  constructor(provider: TypeProvider) {
    const { methods, wire } = makeMethods(provider);
    this.#server.mapErrorToJSONRPCErrorResponse = errorResponse;
    for (const [name, { params: names, run, isJson }] of Object.entries(methods)) {
      this.#server.addMethodAdvanced(name, async ({ id, params }) => {
        let result = run(new Params(params, names));
        if (result instanceof Promise) result = await result.catch(rejected);
        // A notification's result is never sent, so it must not take up handles.
        return id === undefined ? null : createJSONRPCSuccessResponse(id, isJson ? result : wire.write(result));
      });
    }
  }

  /** The reply to one line; undefined if it holds only notifications. */
  async answer(line: string): Promise<string | undefined> {
    let message: unknown;
    try {
      message = JSON.parse(line);
    } catch (error) {
      return parseError(describeThrown(error));
    }
    // The library runs a batch's requests at once, and unwraps a batch with one reply; both are done here instead.
    const isBatch = Array.isArray(message) && message.length > 0;
    const replies: JSONRPCResponse[] = [];
    for (const request of isBatch ? (message as unknown[]) : [message]) {
      const reply = isRequest(request) ? await this.#server.receive(request) : invalidRequest(request);
      if (reply) replies.push(reply);
    }
    try {
      return replies.length ? JSON.stringify(isBatch ? replies : replies[0]) : undefined;
    } catch (error) {
      const failed = replies.map(({ id }) => errorResponse(id, error));
      return JSON.stringify(isBatch ? failed : failed[0]);
    }
  }
}

function invalidRequest(message: unknown): JSONRPCErrorResponse {
  return createJSONRPCErrorResponse(
    isPlainObject(message) && isJSONRPCID(message.id) ? message.id : null,
    JSONRPCErrorCode.InvalidRequest,
    "Invalid Request",
  );
}

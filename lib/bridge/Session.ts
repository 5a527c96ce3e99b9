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
import { isObject, isPlainObject, isPromise } from "../types/guards.js";
import type { TypeProvider } from "../types/provider.js";
import { Cancellations } from "./Cancellations.js";
import { mayBeRounded, stringifyReply, writtenIds } from "./exactIds.js";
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

  readonly #cancellations = new Cancellations();

  constructor(provider: TypeProvider) {
    const cancellations = this.#cancellations;
    const { methods, wire } = makeMethods(provider);
    methods.cancel = { params: ["id"], run: (params) => cancellations.delete(params.any("id")) };
    this.#server.mapErrorToJSONRPCErrorResponse = errorResponse;
    for (const [name, { params: names, run, isJson }] of Object.entries(methods)) {
      this.#server.addMethodAdvanced(name, async ({ id, params }) => {
        if (name !== "cancel") cancellations.vet(id);
        let result = run(new Params(params, names));
        if (isPromise(result)) result = await cancellations.during(id, Promise.resolve(result).catch(rejected));
        // A notification's result is never sent, so it must not take up handles.
        return id === undefined ? null : createJSONRPCSuccessResponse(id, isJson ? result : wire.write(result));
      });
    }
  }

  /** Sees a line as it arrives, before its turn, so that a `cancel` can end the wait for an earlier request. */
  lookAhead(line: string): void {
    if (!line.includes('"cancel"')) return;
    try {
      const message: unknown = JSON.parse(line);
      if (isRequest(message) && message.method === "cancel")
        this.#cancellations.add(new Params(message.params, ["id"]).any("id"));
    } catch {
      // Its fault is answered in its turn.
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
    const requests = isBatch ? (message as unknown[]) : [message];
    const replies: string[] = [];
    let ids: (string | undefined)[] | undefined;
    for (let index = 0; index < requests.length; index++) {
      const request = requests[index];
      const reply = isRequest(request) ? await this.#server.receive(request) : invalidRequest(request);
      if (!reply) continue;
      if (mayBeRounded(reply.id)) ids ??= writtenIds(line);
      replies.push(textOf(reply, mayBeRounded(reply.id) ? ids?.[index] : undefined));
    }
    if (!isBatch || !replies.length) return replies[0];
    try {
      return `[${replies.join()}]`;
    } catch (error) {
      return JSON.stringify(errorResponse(null, error));
    }
  }
}

function textOf(reply: JSONRPCResponse, writtenId: string | undefined): string {
  try {
    return stringifyReply(reply, writtenId);
  } catch (error) {
    return stringifyReply(errorResponse(reply.id, error), writtenId);
  }
}

function invalidRequest(message: unknown): JSONRPCErrorResponse {
  return createJSONRPCErrorResponse(
    isPlainObject(message) && isJSONRPCID(message.id) ? message.id : null,
    JSONRPCErrorCode.InvalidRequest,
    "Invalid Request",
  );
}

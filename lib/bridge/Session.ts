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
import { Cancellations, cancelsIn, keyOfId } from "./Cancellations.js";
import { mayBeRounded, stringifyReply, writtenIds } from "./exactIds.js";
import { makeMethods } from "./methods.js";
import { Params } from "./Params.js";

/** The error code of every fault that has diagnostics. */
const FAULT = -32000;
/** Every line with a `cancel` in it has this text. */
export const CANCEL = '"cancel"';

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

  readonly cancellations = new Cancellations();

  constructor(provider: TypeProvider) {
    const { cancellations } = this;
    const { methods, wire } = makeMethods(provider);
    methods.cancel = { params: ["id"], run: (params) => void params.any("id") };
    this.#server.mapErrorToJSONRPCErrorResponse = errorResponse;
    for (const [name, { params: names, run, isJson }] of Object.entries(methods)) {
      this.#server.addMethodAdvanced(name, async ({ id, params }) => {
        if (name !== "cancel") cancellations.vet();
        let result = wire.withRecords(() => run(new Params(params, names)));
        if (isPromise(result)) result = await cancellations.during(Promise.resolve(result).catch(rejected));
        // A notification's result is never sent, so it must not take up handles.
        return id === undefined ? null : createJSONRPCSuccessResponse(id, isJson ? result : wire.write(result));
      });
    }
  }

  /** Sees a line as it arrives, before its turn, so that a `cancel` can end the wait for an earlier request. */
  lookAhead(line: string): void {
    for (const key of cancelsIn(line)) if (key !== undefined) this.cancellations.add(key);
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
    const cancels = line.includes(CANCEL) ? cancelsIn(line) : [];
    let ids: (string | undefined)[] | undefined;
    for (let index = 0; index < requests.length; index++) {
      const request = requests[index];
      const { id } = Object(request) as JSONRPCRequest;
      if (mayBeRounded(id as JSONRPCID)) ids ??= writtenIds(line);
      const written = mayBeRounded(id as JSONRPCID) ? ids?.[index] : undefined;
      const cancelled = cancels[index];
      if (cancelled !== undefined) this.cancellations.delete(cancelled);
      this.cancellations.current = keyOfId(id, written);
      const reply = isRequest(request) ? await this.#server.receive(request) : invalidRequest(request);
      if (reply) replies.push(textOf(reply, written));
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

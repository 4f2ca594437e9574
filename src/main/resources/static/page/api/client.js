import { authorization, currentKey, replaceKey } from "./key.js";

/** @import { Violation } from "./types.js" */

export const BASE = "/api/v1";
/** Milliseconds to wait for a reply to begin. */
const PATIENCE = 20_000;

/** A request that failed. Its status is 0 if the server gave no answer. */
export class Problem extends Error {
  /**
   * @param {number} status
   * @param {string} detail
   * @param {Violation[]} errors
   */
  constructor(status, detail, errors = []) {
    super(detail);
    this.status = status;
    this.errors = errors;
  }

  /** Whether the same request may succeed later. */
  get isPassing() {
    return this.status === 0 || this.status === 429 || this.status >= 500;
  }

  static unreachable() {
    return new Problem(0, "Ambit does not answer. Check that it is running, and your connection.");
  }

  /** @type {(status: number, body: string) => Problem} */
  static parse(status, body) {
    const fallback = `The server answered with status ${status}.`;
    try {
      const { detail, errors } = JSON.parse(body);
      return new Problem(status, detail ?? fallback, errors);
    } catch {
      // A proxy in between answers in its own words.
      return new Problem(status, fallback);
    }
  }
}

/**
 * Gives a caught error back as a problem. Anything else is a fault of the page, and is thrown on.
 * @param {unknown} error
 */
export function asProblem(error) {
  if (error instanceof Problem) return error;
  throw error;
}

/** @typedef {{ method?: string, headers?: Record<string, string>, json?: string }} Options */

/**
 * Makes a request, and asks for a key if the server wants one.
 * @type {(path: string, options?: Options) => Promise<Response>}
 * @throws {Problem}
 */
export async function request(path, options = {}) {
  for (;;) {
    const key = currentKey();
    const response = await send(path, options);
    if (response.ok) return response;
    const problem = Problem.parse(response.status, await arrived(response.text()));
    if (problem.status !== 401 || !(await replaceKey(key))) throw problem;
  }
}

/** @type {(path: string, options: Options) => Promise<Response>} */
async function send(path, { method, headers, json }) {
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), PATIENCE);
  const init = {
    method,
    body: json,
    signal: abort.signal,
    headers: { ...authorization(), ...(json !== undefined && { "Content-Type": "application/json" }), ...headers },
  };
  return arrived(fetch(BASE + path, { ...init, cache: "no-store" })).finally(() => clearTimeout(timer));
}

/**
 * Turns a broken transfer into a problem.
 * @type {<T>(transfer: Promise<T>) => Promise<T>}
 */
export function arrived(transfer) {
  return transfer.catch(() => Promise.reject(Problem.unreachable()));
}

/** @type {(path: string, options?: Options) => Promise<any>} */
export async function requestJson(path, options) {
  return arrived((await request(path, options)).json());
}

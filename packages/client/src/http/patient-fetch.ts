interface Dispatcher {
  dispatch(options: object, handler: object): boolean;
}

const installed = (version: number) =>
  (globalThis as Record<symbol, Dispatcher | undefined>)[Symbol.for(`undici.globalDispatcher.${version}`)];

/**
 * Node's fetch gives up after five minutes without headers or data, and a request can wait longer than that in a
 * server's queue. This lifts both limits for one request. It goes through the process's own dispatcher, so that a proxy
 * set there still applies. Other runtimes ignore it.
 */
const dispatcher: Dispatcher = {
  dispatch(options, handler) {
    const current = ("onRequestStart" in handler ? installed(2) : undefined) ?? installed(1);
    return (current as Dispatcher).dispatch({ ...options, headersTimeout: 0, bodyTimeout: 0 }, handler);
  },
};

export const patientFetch: typeof fetch = (url, init) => fetch(url, { ...init, dispatcher } as RequestInit);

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
const dispatcherWith = (settings: object): Dispatcher => ({
  dispatch(options, handler) {
    const current = ("onRequestStart" in handler ? installed(2) : undefined) ?? installed(1);
    const patient = { ...options, ...settings, headersTimeout: 0, bodyTimeout: 0 };
    return (current as Dispatcher).dispatch(patient, handler);
  },
});

const [keepsAlive, closes] = [dispatcherWith({}), dispatcherWith({ reset: true })];

export const patientFetch = (url: string | URL | Request, init: RequestInit, closesConnection = false) =>
  fetch(url, { ...init, dispatcher: closesConnection ? closes : keepsAlive } as RequestInit);

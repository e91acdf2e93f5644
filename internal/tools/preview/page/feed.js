// Keeps one request open to the server, and passes its frames on.
import { post, readFrames } from "./frames.js";

const RETRY_MS = 1000;

// While a slider moves, a request gets this long to bring its first picture before the next one
// replaces it. Otherwise none might ever finish.
const PATIENCE_MS = 500;

// Request gives what to ask for now. Handlers has a function for each kind of frame, and for
// "refused" and "offline". The result is to be called when request would give something new, and with
// true if no further frame of the present request may be passed on.
export function openFeed(request, handlers) {
  let current = null, waiting = false, outdated = false, timer;

  function release() {
    waiting = false;
    if (outdated) connect();
  }

  function later(action, delay) {
    clearTimeout(timer);
    timer = setTimeout(action, delay);
  }

  async function connect() {
    current?.abort();
    clearTimeout(timer);
    waiting = outdated = false;
    // A browser has six connections for all of a server's tabs, so a hidden tab gives its own up.
    if (document.hidden) return;
    const { signal } = current = new AbortController();
    waiting = true;
    later(release, PATIENCE_MS);
    let refusal = null;
    try {
      const response = await post("/_/live", request(), signal);
      if (response.ok) await follow(response, signal);
      else refusal = await response.text();
    } catch (error) {
      if (!signal.aborted) console.warn(error);
    }
    if (signal.aborted) return;
    if (refusal === null) handlers.offline();
    else handlers.refused(refusal);
    later(connect, RETRY_MS);
  }

  async function follow(response, signal) {
    let awaited = request().node ? 2 : 1; // sets of pictures
    for await (const { kind, data, payload } of readFrames(response)) {
      if (signal.aborted) return;
      handlers[kind](data, payload);
      if (kind === "done" || (kind === "show" && --awaited === 0)) release();
    }
  }

  document.addEventListener("visibilitychange", connect);
  connect();
  return (atOnce) => {
    outdated = true;
    if (atOnce || !waiting) connect();
  };
}

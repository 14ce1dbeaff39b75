// The one channel from sliders, charts and the sketch to the page's script. See live.py.
//
// A drag has one step in flight, and the next carries only the latest values. A release goes at
// once, with whatever the server has not yet confirmed.

import * as shortcut from "./shortcut.js";

const pending = new Map(); // a control's name, and the value that has yet to be sent
const listeners = new Set();
const SLOW = 350; // ms without an answer, after which the numbers are dimmed as out of date
const LOST = 2500; // ms, after which an idle server has lost the message
// Warnings and captions are Streamlit's. They catch up this often, and when the hand rests.
const CATCH_UP = 2500, AT_REST = 350;
let caughtUp = 0, resting = false, stepped = false, unfinished = false;
let post, flight, session, timer, lastSent = 0, query = "", held = null;

const app = () => document.querySelector('[data-testid="stApp"]');

function send(final, whole = final) {
  clearTimeout(timer);
  [timer, resting] = [undefined, false];
  const moves = { ...flight?.moves, ...Object.fromEntries(pending) };
  pending.clear();
  lastSent = Math.max(Date.now(), lastSent + 1);
  flight = { id: lastSent, moves, final, since: flight?.since ?? performance.now() };
  flight.at = performance.now();
  shortcut.close();
  // Streamlit must see the end of a whole page, since later steps are drawn into it.
  const drawn = !unfinished && (stepped || app().dataset.testScriptState === "notRunning");
  flight.short = !whole && drawn && flight.at < caughtUp + CATCH_UP && shortcut.open(session);
  post?.("message", { id: lastSent, moves, final });
}

/** A value under a hand that is still moving. */
export function move(name, value) {
  if (!held) caughtUp = performance.now();
  held = name;
  pending.set(name, value);
  for (const listener of listeners) listener(name, value);
  if (!flight && (!timer || resting)) send(false);
}

/** A value that is meant: it runs the whole page, and makes one history entry. */
export function release(name, value) {
  held = null;
  pending.set(name, value);
  for (const listener of listeners) listener(name, value);
  send(true);
}

export const onMove = (listener) => listeners.add(listener);

/** Whether data that the server wrote after message `id` knows of every move. */
export const isCurrent = (id) => !held && !pending.size && (!flight || id === lastSent);

/** Mounted last in each run. */
export function receipt({ data }) {
  const restarted = session !== undefined && session !== data.session;
  [session, query, stepped, unfinished] = [data.session, data.query, data.step, data.unfinished];
  if (flight && restarted) return send(!held, true);
  if (flight && data.handled !== flight.id) return;
  const fits = data.dropped || shortcut.write(data.headline);
  if (!flight) return;
  const { short } = flight;
  flight = undefined;
  if (!short || !fits) caughtUp = short ? -Infinity : performance.now();
  document.body.classList.toggle("platecore-behind", data.dropped);
  document.dispatchEvent(new CustomEvent("platecore:answer", { detail: { ...data, short } }));
  const next = () => {
    timer = undefined;
    if (pending.size) send(false);
    else if (held && (short || data.dropped)) [timer, resting] = [setTimeout(send, AT_REST, false, true), true];
  };
  timer = setTimeout(next, data.pause);
}

export default function ({ data, setStateValue }) {
  shortcut.install(data.nothing);
  post = setStateValue;
  return () => {
    if (post !== setStateValue) return;
    [post, flight, held] = []; // the visitor has left the page
    pending.clear();
    shortcut.close();
  };
}

setInterval(() => {
  if (!flight) return;
  const { testScriptState, testConnectionState } = app().dataset;
  const idle = testScriptState === "notRunning" && testConnectionState === "CONNECTED";
  if (performance.now() - flight.since > SLOW) document.body.classList.add("platecore-behind");
  if (!idle || performance.now() - flight.at < LOST) return;
  if (flight.short) shortcut.giveUp();
  send(!held, true);
}, 100);

// Back and Forward. Streamlit reruns the page first, and the script takes that for no change.
window.addEventListener("popstate", () => {
  const { pathname, search } = location;
  if (post) setTimeout(() => release("address", { pathname, search }));
});

// A server that has restarted knows no widget until the page has run, so run it before a visitor does.
new MutationObserver(() => {
  if (post && app().dataset.testConnectionState === "CONNECTED") send(!held, true);
}).observe(app(), { attributeFilter: ["data-test-connection-state"] });

// Share. A browser lets only the click itself write to the clipboard.
document.addEventListener("click", async ({ target }) => {
  if (!target.closest?.('.st-key-share [data-testid="stPopoverButton"]')) return;
  document.body.classList.remove("platecore-copied");
  const address = `${location.origin}${location.pathname}?${query}`;
  const copied = await navigator.clipboard?.writeText(address).then(() => true, () => false);
  document.body.classList.toggle("platecore-copied", copied || copyOnPlainHttp(address));
});

function copyOnPlainHttp(text) {
  const fill = (event) => {
    event.clipboardData.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", fill, { once: true });
  const copied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  return copied;
}

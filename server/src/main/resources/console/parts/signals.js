import { html } from "../preact.js";

const MEANINGS = {
  meaning: "Close to the question in meaning",
  keywords: "Has the question's rarer words",
  reply: "Answers a turn that matches",
  answer: "The assistant's reply to it matches",
  author: "Facts come first, then the user's words, then the assistant's",
  preference: "A preference that bears on the request",
  variety: "A second fact from one message, or the latest of several repeats",
  newer: "Replaces the value in an older hit",
  earlier: "Has the value that a newer hit replaced",
  neighbours: "A turn nearby matches",
  conversation: "Its conversation matches",
  date: "From a time that the question mentions",
  when: "Mentions a time, and the question asks when",
  speaker: "Said by someone whom the question names",
  length: "A short turn",
  asking: "A turn that mostly asks",
  confidence: "Stored with less than full confidence",
  tier: "Cooler than hot",
  rerank: "The cross-encoder's opinion",
};

/** The ranking signals that come from a memory's context share one colour. */
const TONES = { meaning: "added", keywords: "changed" };

const signed = (value) => `${value < 0 ? "−" : "+"}${Math.abs(value).toFixed(Math.abs(value) < 0.005 ? 3 : 2)}`;

/** The range of all the hits' signals, so that their bars share one scale. */
export function rangeOf(hits) {
  const values = hits.flatMap((hit) => Object.values(hit.explain.signals));
  return { low: Math.min(0, ...values), high: Math.max(0.01, ...values) };
}

/** What each signal added to a hit's score, or took from it. */
export function Signals({ of, range: { low, high } }) {
  const percent = (value) => `${(100 * value) / (high - low)}%`;
  const bar = ([name, value]) => html`
    <li key=${name} data-tone=${value < 0 ? "removed" : (TONES[name] ?? "warm")}>
      <span>${name}</span>
      <span class="bar">
        <i style=${{ marginLeft: percent(Math.min(0, value) - low), width: percent(Math.abs(value)) }}></i>
      </span>
      <b>${signed(value)}</b>
      <small>${name === "meaning" && value < 0 ? "Far from the question in meaning" : MEANINGS[name]}</small>
    </li>`;
  const telling = Object.entries(of).filter(([, value]) => Math.abs(value) >= 0.0005);
  return html`<ul class="signals" aria-label="Why it ranked">${telling.sort((a, b) => b[1] - a[1]).map(bar)}</ul>`;
}

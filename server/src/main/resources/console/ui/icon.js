import { html } from "../preact.js";

const circle = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

// Strokes on a grid of 20 by 20.
const PATHS = {
  overview: "M3 3h6v8H3zM12 3h5v4h-5zM12 10h5v7h-5zM3 14h6v3H3z",
  memory: "M5 3h10v14.5L10 14l-5 3.5z",
  recall: `${circle(9, 9, 5.5)}M13 13l4 4`,
  conversation: "M3 4h14v9.5H9L5.5 17v-3.5H3z",
  agent: "M4 7h12v9H4zM10 7V3.5M7.5 11v1M12.5 11v1M1.5 10.5v2M18.5 10.5v2",
  collection: "M2.5 4.5h5l2 2h8v9.5h-15z",
  entry: "M7 3C4.5 3 5.5 7 5 8.5L3 10l2 1.5C5.5 13 4.5 17 7 17M13 3c2.5 0 1.5 4 2 5.5l2 1.5-2 1.5c-.5 1.5.5 5.5-2 5.5",
  store: "M10 2.5l7 3.7v7.6l-7 3.7-7-3.7V6.2zM3 6.2l7 3.8 7-3.8M10 10v7.5",
  activity: "M2 10h3.5L8 4l4 12 2.5-6H18",
  erasure: "M11.5 3.5l5.5 5.5-7.5 7.5H6L3 13.5v-1.5zM7.5 7.5L13 13M9.5 16.5H17",
  key: `${circle(6.5, 13.5, 3.5)}M9 11l8-8M14 6l2.5 2.5`,
  webhook: "M17 3L2.5 9l5.5 2.5L10.5 17zM17 3l-9 8.5",
  book: "M10 5.5C8 4 5.5 3.7 2.5 4v11.5c3-.3 5.5 0 7.5 1.5 2-1.5 4.5-1.8 7.5-1.5V4c-3-.3-5.5 0-7.5 1.5V17",
  clock: `${circle(10, 10, 7)}M10 6v4l2.5 2`,
  add: "M10 4v12M4 10h12",
  edit: "M13.5 3.5l3 3L7 16l-4 1 1-4z",
  delete: "M3.5 5.5h13M8 5.5V3h4v2.5M5 5.5L6 17h8l1-11.5",
  undo: "M7 4L3.5 7.5 7 11M3.5 7.5H12a4.3 4.3 0 0 1 0 8.6H7",
  merge: "M3 5h3l5 5h6M3 15h3l5-5M14 7l3 3-3 3",
  export: "M10 3v9.5M6 9l4 4 4-4M3.5 16.5h13",
  copy: "M7 7h10v10H7zM13 4.5V3H3v10h1.5",
  check: "M4 10.5l4 4 8-9",
  close: "M5 5l10 10M15 5L5 15",
  previous: "M12 5l-5 5 5 5",
  next: "M8 5l5 5-5 5",
  pin: "M7 3h6l-.5 5.5L15 12H5l2.5-3.5zM10 12v5.5",
  user: `${circle(10, 7, 3.2)}M4 17c.5-5.5 11.5-5.5 12 0`,
  pause: "M7 5v10M13 5v10",
  play: "M6.5 4l9 6-9 6z",
  menu: "M3 5.5h14M3 10h14M3 14.5h14",
  leave: "M8 3.5H4v13h4M8.5 10H17M14 7l3 3-3 3",
  system: `${circle(10, 10, 7)}M10 3v14M10 6.5h5.5M10 10h7M10 13.5h5.5`,
  light: `${circle(10, 10, 3.2)}M10 2v2M10 16v2M2 10h2M16 10h2M4.5 4.5l1 1M14.5 14.5l1 1M4.5 15.5l1-1M14.5 5.5l1-1`,
  dark: "M16.5 12A7 7 0 1 1 8 3.5a6.2 6.2 0 0 0 8.5 8.5z",
};

export const Icon = ({ name }) =>
  html`<svg class="icon" viewBox="0 0 20 20" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;

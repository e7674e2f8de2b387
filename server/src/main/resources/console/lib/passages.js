// Finds the words in a message that its facts came from.

const SENTENCES = new Intl.Segmenter(undefined, { granularity: "sentence" });
const WORDS = new Intl.Segmenter(undefined, { granularity: "word" });

/** Short words of the Latin alphabet, such as "I" and "in", say little about which sentence is meant. */
const isTelling = ({ segment, isWordLike }) => isWordLike && !/^[a-z]{1,2}$/.test(segment);

const wordsOf = (text) =>
  new Set(Array.from(WORDS.segment(text.toLowerCase()), (word) => isTelling(word) && word.segment).filter(Boolean));

/** A fact that an LLM wrote, or that was edited, is no quotation. The sentence that shares most words stands for it. */
function placeOf(fact, text) {
  const start = text.indexOf(fact);
  if (start >= 0) {
    return { start, end: start + fact.length };
  }
  const wanted = wordsOf(fact);
  let best = { shared: 0 };
  for (const { segment, index } of SENTENCES.segment(text)) {
    const shared = [...wordsOf(segment)].filter((word) => wanted.has(word)).length;
    if (shared > best.shared) {
      best = { shared, start: index, end: index + segment.trimEnd().length };
    }
  }
  return best.shared > 0 ? best : null;
}

/** Splits `text` into runs of `{text, marked}`, where the marked ones state one of the `facts`. */
export function passages(text, facts) {
  const places = facts.map((fact) => placeOf(fact, text)).filter(Boolean);
  const runs = [];
  let at = 0;
  for (const { start, end } of places.toSorted((one, other) => one.start - other.start)) {
    const from = Math.max(at, start);
    runs.push({ text: text.slice(at, from), marked: false }, { text: text.slice(from, end), marked: true });
    at = Math.max(at, end);
  }
  return [...runs, { text: text.slice(at), marked: false }].filter((run) => run.text);
}

import { get, path } from "./api.js";

/** The API lists entries oldest first, in pages that also end at a size. */
async function* pages(agentId, query) {
  let page = await get(path`/agents/${agentId}/memory`, query);
  yield page;
  while (page.next) {
    page = await get(path`/agents/${agentId}/memory`, { ...query, offset: null, after: page.next });
    yield page;
  }
}

/** One page of an agent's entries as `{items, total}`, newest first. `q` keeps the keys that contain it. */
export function loadEntries(agentId, { asOf, q, offset, limit }) {
  return q ? matching(agentId, asOf, q.toLowerCase(), offset, limit) : range(agentId, asOf, offset, limit);
}

async function range(agentId, asOf, offset, limit) {
  const { value: first } = await pages(agentId, { asOf, limit: 1 }).next();
  const total = first.entries.length + first.remaining;
  const wanted = Math.min(limit, total - offset);
  const items = [];
  if (wanted > 0) {
    for await (const page of pages(agentId, { asOf, limit: wanted, offset: total - offset - wanted })) {
      if (items.push(...page.entries) >= wanted) {
        break;
      }
    }
  }
  return { items: items.slice(0, Math.max(0, wanted)).reverse(), total };
}

/** The server does not filter by key, so this reads every page and keeps only the matches that may be shown. */
async function matching(agentId, asOf, part, offset, limit) {
  let [newest, total] = [[], 0];
  for await (const page of pages(agentId, { asOf, limit: 1000 })) {
    const found = page.entries.filter(([key]) => key.toLowerCase().includes(part));
    total += found.length;
    newest = [...found.reverse(), ...newest].slice(0, offset + limit);
  }
  return { items: newest.slice(offset), total };
}

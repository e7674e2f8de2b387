import { call } from "../lib/api.js";
import { counted, memories } from "../lib/format.js";
import { useLoad } from "../lib/load.js";
import { setParams } from "../lib/router.js";
import { MemoryRow } from "../parts/memory-row.js";
import { rangeOf, Signals } from "../parts/signals.js";
import { html } from "../preact.js";
import { Button } from "../ui/button.js";
import { Code } from "../ui/code.js";
import { Choice, MemoryFilters, memoryFilters, Search, TIERS } from "../ui/filters.js";
import { Card, Empty, Loaded, Page } from "../ui/layout.js";
import { List } from "../ui/list.js";
import { MEMORY_CHANGES, TimeSlider } from "../ui/time-slider.js";

const THRESHOLDS = ["0.3", "0.5", "0.7"].map((least) => [least, `Similarity ≥ ${least}`]);
const BUDGETS = ["200", "500", "2000"].map((tokens) => [tokens, `${tokens} tokens`]);

async function recall(params) {
  if (!params.q?.trim()) {
    return null;
  }
  const [threshold, maxTokens] = [params.threshold, params.maxTokens].map((text) => text && Number(text));
  const rerank = params.rerank === "true";
  const body = { query: params.q, ...memoryFilters(params), threshold, maxTokens, rerank, explain: true };
  return call("POST", "memories/recall", { body });
}

export default function Recall({ params }) {
  const result = useLoad(() => recall(params), [params]);
  const ask = () => setParams({ q: document.querySelector("input[name=q]").value });
  const invitation = html`
    <${Card}>
      <${Empty} icon="recall" title="Ask as an agent would">A hit counts as an access, just as it does for an agent.<//>
    <//>`;
  return html`
    <${Page} title="Recall" lead="Try a question, and see why each memory ranks where it does.">
      <div class="toolbar">
        <div class="ask">
          <${Search} label="Ask a question" onEnter />
          <${Button} kind="primary" action=${ask}>Recall<//>
        </div>
        <${MemoryFilters} usualTiers="Hot and warm" />
      </div>
      <${TimeSlider} asOf=${params.asOf} agentId=${params.agentId} types=${MEMORY_CHANGES} />
      <${Loaded} from=${result}>
        ${(reply) => (reply ? html`<${Hits} ...${reply} asOf=${params.asOf} />` : invitation)}
      <//>
    <//>`;
}

function Hits({ memories: hits, context, omitted, coldSkipped, asOf }) {
  const range = rangeOf(hits);
  const hit = (memory) => html`
    <${MemoryRow} key=${memory.id} memory=${memory} asOf=${asOf} aside=${html`<${Score} ...${memory} />`}>
      <${Signals} of=${memory.explain.signals} range=${range} />
    <//>`;
  const options = html`
    <div class="filters">
      <${Choice} name="threshold" label="Threshold" any="Any similarity" choices=${THRESHOLDS} />
      <${Choice} name="maxTokens" label="Budget" any="Top ten" choices=${BUDGETS} />
      <${Choice} name="rerank" label="Reranking" any="No reranking" choices=${[["true", "Reranked"]]} />
    </div>`;
  const includeCold = () => setParams({ tiers: TIERS.slice(0, 3).join() });
  const skipped = html`
    <p class="notice">
      Cold and not searched: ${memories(coldSkipped)}.
      <${Button} action=${includeCold}>Include cold<//>
    </p>`;
  return html`
    ${context && html`<${Card} title="Context for a prompt"><${Code} text=${context} /><//>`}
    <${Card} kind="hits" title=${counted(hits.length, "hit")} actions=${options}>
      <${List} items=${hits} empty=${html`<${Empty} icon="recall" title="Nothing came to mind" />`}>${hit}<//>
    <//>
    ${omitted > 0 && html`<p class="notice">The budget had no room for ${counted(omitted, "more hit")}.</p>`}
    ${coldSkipped > 0 && skipped}`;
}

const Score = ({ score, similarity, explain: { cosine } }) => html`
  <p class="score">
    <strong title="The sum of the signals">${score.toFixed(2)}</strong>
    <span>similarity ${similarity.toFixed(2)}</span>
    <span>${cosine === null ? "awaits its vector" : `cosine ${cosine.toFixed(2)}`}</span>
  </p>`;

import { get, write } from "../lib/api.js";
import { counted, number } from "../lib/format.js";
import { useLoad } from "../lib/load.js";
import { useTenant } from "../lib/tenant.js";
import { html } from "../preact.js";
import { Button } from "../ui/button.js";
import { confirmFirst } from "../ui/form.js";
import { Ago, Badge, Card, Detail, Loaded } from "../ui/layout.js";
import { List, Row } from "../ui/list.js";

const LATEST = 3;
const LATEST_TROUBLED = 5;
const TONES = { completed: "added", failed: "removed" };
const EXTRACTORS = { builtin: "built in", llm: "LLM" };
const REFUSALS = {
  secret: "looked like a secret",
  ungrounded: "said more than the messages",
  unknown_source: "named no known message",
  not_by_a_person: "came from no person",
  malformed: "had the wrong form",
  source_changed: "came from a message that changed",
};

/** Later jobs must not push those that went wrong off the page, so each kind has a request of its own. */
async function load(filters) {
  const [latest, failed, warned] = await Promise.all([
    get("extractions", { ...filters, limit: LATEST }),
    get("extractions", { ...filters, status: "failed", limit: LATEST_TROUBLED }),
    get("extractions", { ...filters, warned: true, limit: LATEST_TROUBLED }),
  ]);
  const byId = new Map([latest, failed, warned].flatMap((page) => page.items.map((job) => [job.id, job])));
  const jobs = [...byId.values()].toSorted((one, other) => other.createdAt.localeCompare(one.createdAt));
  return { jobs, total: latest.total, failed: failed.total, warned: warned.total };
}

function drawAgain({ agentId, userId, conversationId }) {
  const which = conversationId ? `in the conversation “${conversationId}”` : "of this user";
  const whose = agentId ? ` with the agent “${agentId}”` : "";
  confirmFirst({
    title: "Draw facts again?",
    text: `The messages ${which}${whose} are read again, by the LLM if one is set up.
      The new facts replace those that the messages gave before. Edited facts stay.`,
    verb: "Draw again",
    danger: false,
    submit: () => write("POST", "extractions", { body: { agentId, userId, conversationId } }),
  });
}

function Job({ job }) {
  const { canWrite } = useTenant();
  const note = job.error ?? job.warning;
  const outcome = [
    `${counted(job.messagesProcessed, "message")} read`,
    counted(job.created.length, "new fact"),
    job.reinforced.length > 0 && `${number(job.reinforced.length)} said again`,
    job.superseded.length > 0 && `${number(job.superseded.length)} replaced`,
  ];
  const refusal = ([reason, count]) => html`<p class="hint">Refused ${number(count)} that ${REFUSALS[reason]}.</p>`;
  const isWarned = job.status === "completed" && job.warning;
  return html`
    <${Row} title=${outcome.filter(Boolean).join(", ")} details=${html`
      <${Badge} tone=${(!isWarned && TONES[job.status]) || "warm"}>${isWarned ? "warning" : job.status}<//>
      <span>${EXTRACTORS[job.extractor]}</span>
      <${Detail} icon="conversation" text=${job.conversationId} /><${Ago} time=${job.createdAt} />`}>
      ${Object.entries(job.refusals).map(refusal)}
      ${note && html`<p class="problem">${note}</p>`}
      ${note && canWrite && html`<${Button} icon="undo" action=${() => drawAgain(job)}>Draw these again<//>`}
    <//>`;
}

/** The latest jobs that drew a user's facts, and the latest that failed or carry a warning. */
export function Extractions({ filters }) {
  const { canWrite } = useTenant();
  const found = useLoad(() => load(filters), [filters]);
  const again = html`<${Button} action=${() => drawAgain(filters)}>Draw all again<//>`;
  return html`
    <${Card} title="Extractions" actions=${canWrite && again}>
      <${Loaded} from=${found}>${({ jobs, total, failed, warned }) => html`
        <p class="hint">${counted(total, "job")}: ${number(failed)} failed, ${number(warned)} with a warning.</p>
        <${List} items=${jobs}>${(job) => html`<${Job} key=${job.id} job=${job} />`}<//>`}
      <//>
    <//>`;
}

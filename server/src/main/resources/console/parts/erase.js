import { write } from "../lib/api.js";
import { go } from "../lib/router.js";
import { confirmFirst } from "../ui/form.js";

const WORD = "erase";

/** Asks for a typed confirmation, starts the erasure of `target`, and shows its receipt. */
export function erase(target, title, scope) {
  confirmFirst({
    title,
    text: `${scope} Every version is destroyed, in the history and the log too. This cannot be undone.`,
    fields: [
      { name: "word", label: `Type “${WORD}” to confirm`, required: true, pattern: WORD, autocapitalize: "none" },
    ],
    verb: "Erase for good",
    async submit() {
      const { id } = await write("POST", "erasures", { body: target });
      go("erasure", null, { receipt: id });
    },
  });
}

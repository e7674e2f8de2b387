import { html } from "../preact.js";
import { Code } from "../ui/code.js";
import { openDialog } from "../ui/dialog.js";

/** Shows what the server gives only once. `noun` names it on the button that copies it. */
export const showSecret = (title, text, noun) =>
  openDialog(
    title,
    html`
    <div class="dialog-body">
      <p>Copy it now. Memoir cannot show it again.</p>
      <${Code} text=${text} label="Copy the ${noun}" />
    </div>`,
  );

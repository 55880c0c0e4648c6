/** Copying text. A page that is not served over HTTPS has no clipboard, so the text is then shown to be copied by hand. */

import { type Child, element } from "./dom";
import { say } from "./notice";

export async function copy(text: string, what: string, remark = "", action?: Child): Promise<void> {
  const field = element("textarea", { readonly: "", rows: "1", wrap: "off", "aria-label": what }, text);
  field.addEventListener("focus", () => field.select());
  try {
    await navigator.clipboard.writeText(text);
    say(`${what} is copied. ${remark}`, action, text.length < 10_000 && field);
  } catch {
    say(`${what} is here to copy. ${remark}`, action, field);
    field.focus();
  }
}

// Shows the open comments under their segments.

import { call } from "../api.js";
import { button, icon, make, messageOf, say } from "../dom.js";

/** @import { Sheet } from "./sheet.js" */
/** @import { Remark } from "./types.js" */

/**
 * @param {Sheet} sheet
 * @param {string} path The article's.
 */
export async function showComments(sheet, path) {
  /** @type {Remark[]} */
  const remarks = await call(`GET ${path}/comments`).catch(() => []);
  const open = remarks.filter((remark) => !remark.resolved);
  for (const segment of new Set(open.map((remark) => remark.segment))) {
    const row = sheet.byId.get(segment);
    const lines = open.filter((remark) => remark.segment === segment).map(({ author, text }) => make("p", {}, icon("SpeechBubble"), " ", make("b", { dir: "auto" }, author), " ", make("bdi", {}, text)));
    const resolve = async () => {
      try {
        await call(`POST ${path}/segments/${segment}/resolve`);
        box.remove();
        row?.field.focus();
      } catch (error) {
        row?.warn(messageOf(error));
      }
    };
    const reply = make("a", { href: `${path}/review#segment-${segment}`, className: "after-saving" }, say("reply"));
    const box = make("div", "comments notice info", ...lines, make("div", "row", button(say("resolve"), resolve), reply));
    row?.part(".warning").after(box);
  }
}

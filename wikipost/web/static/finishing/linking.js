// Shows that a published page lacks its link on Wikidata, until it has one.

import { find } from "../dom.js";
import { watch } from "./watching.js";

const notice = find("#unlinked");
const link = find("a", notice, HTMLAnchorElement);

watch(notice.dataset.path ?? "", ({ stage, link_url: url, trouble }) => {
  notice.hidden = stage === "done";
  Object.assign(link, { href: url, hidden: !url });
  find(".trouble", notice).textContent = trouble;
});

// The editor's messages, which the page brings in the reader's language.

import { fill } from "../api.js";

const messages = JSON.parse(document.getElementById("wording").textContent);

export const say = (name, values) => fill(messages[name], values);

// Calls the JSON API as the signed-in user.

const csrfToken = document.querySelector("meta[name=csrf-token]").content;

/** Sends `route`, as in "POST /session". Throws an Error whose message is fit to show. */
export async function send(route, body, options = {}) {
  const [method, path] = route.split(" ");
  const headers = { "X-CSRF-Token": csrfToken };
  if (body instanceof Blob) {
    headers["Content-Type"] = "application/octet-stream";
  } else if (body !== undefined) {
    headers["Content-Type"] = "application/json";
    body = JSON.stringify(body);
  }
  const unreachable = document.body.dataset.unreachable;
  const response = await fetch(`/api/v1${path}`, { method, headers, body, ...options }).catch(() => {
    throw new Error(unreachable);
  });
  if (!response.ok) {
    const reply = await response.json().catch(() => ({}));
    throw new Error(reply.detail ?? `${unreachable} (${response.status})`, { cause: reply });
  }
  return response;
}

export async function call(route, body, options) {
  const response = await send(route, body, options);
  return response.status === 204 ? null : response.json();
}

/** Fills each {name} in `template`. */
export function fill(template, values) {
  return template.replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

// The grader's worker is started inside a sandboxed frame. So neither it nor a student's program has the page's origin,
// its storage or any network, and in most browsers a program that exhausts memory ends only the frame's process.

/** Starts the worker from the text that it is sent, and answers the page's pings. */
export const FRAME_SCRIPT = `onmessage = ({ data, ports: [tasks, pings] }) => {
  onmessage = null;
  const worker = new Worker(URL.createObjectURL(new Blob([data], { type: "text/javascript" })));
  worker.onerror = ({ message }) => pings.postMessage(message || "it could not start");
  worker.postMessage(tasks, [tasks]);
  pings.onmessage = () => pings.postMessage("");
}`;

/** A frame is bound by its page's policy too, so the page must allow these. */
export const FRAME_SOURCES = "'unsafe-eval' blob:";

export const FRAME_PAGE = `<!doctype html>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; worker-src blob:">
<script>${FRAME_SCRIPT}</script>`;

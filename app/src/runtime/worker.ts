// Starts .NET from the files that the page hands over, and passes requests to src/Srflp.Browser/Worker.cs.
import type { Files, FromWorker, ToWorker } from "./messages.ts";

type Answer = (request: string, tell: (news: string) => void) => string;

let answer: Answer;

// With `onmessage` in place of a listener, .NET would take this worker for one of its own threads.
addEventListener("message", async (event: MessageEvent<ToWorker>) => {
  try {
    send("answer", await handle(event.data));
  } catch (failure) {
    send("failure", failure instanceof Error ? failure.message : String(failure));
  }
});

function send(kind: FromWorker["kind"], text: string): void {
  postMessage({ kind, text } satisfies FromWorker);
}

async function handle(message: ToWorker): Promise<string> {
  if (message.kind === "ask") {
    return answer(message.request, (news) => send("news", news));
  }
  answer = await startDotnet(message.files);
  return "ready";
}

async function startDotnet(files: Files): Promise<Answer> {
  // A page on the disk may import a script from a data: address, and not from a blob: one.
  const script = (name: string) =>
    `data:text/javascript,${encodeURIComponent(new TextDecoder().decode(files.get(name)))}`;
  const binary = async (name: string) =>
    new Response(files.get(name), { headers: { "Content-Type": "application/wasm" } });

  const { dotnet } = await import(script("dotnet.js"));
  const load = (type: string, name: string) => (type === "dotnetjs" ? script(name) : binary(name));
  const runtime = await dotnet.withResourceLoader(load).create();
  const exported = await runtime.getAssemblyExports("Srflp.Browser");
  return exported.Srflp.Browser.Worker.Answer;
}

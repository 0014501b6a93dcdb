import { h, render } from "preact";
import { fail } from "./actions/checking.ts";
import { openFile, openPasted } from "./actions/opening.ts";
import { runner } from "./actions/solving.ts";
import { desk } from "./model/solver.ts";
import { type State, state, update, watch } from "./model/state.ts";
import { App } from "./ui/app.tsx";

let shownStep = state().step;

function draw(now: State): void {
  render(h(App, { state: now }), document.getElementById("app") as HTMLElement);

  // The control that led to another step may be hidden now, and the keyboard would be left nowhere.
  const hasMoved = now.step !== shownStep;
  shownStep = now.step;
  if (hasMoved && !document.activeElement?.closest("nav")) document.getElementById(`step-${now.step}`)?.focus();
}

function takeDrops(): void {
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");
  addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
  addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (file === undefined) return;
    event.preventDefault();
    void openFile(file);
  });
}

function takePastes(): void {
  addEventListener("paste", (event) => {
    const isInField = event.target instanceof HTMLTextAreaElement || event.target instanceof HTMLInputElement;
    if (state().step !== "begin" || state().dialog || isInField) return;
    const text = event.clipboardData?.getData("text/plain");
    const file = event.clipboardData?.files[0];
    if (text) void openPasted(text);
    else if (file) void openFile(file);
  });
}

watch(draw);
takeDrops();
takePastes();
addEventListener("beforeunload", (event) => (state().hasUnsavedWork || state().run) && event.preventDefault());
desk
  .ask("vocabulary", {})
  .then((vocabulary) => update({ vocabulary }))
  .then(() => runner.start())
  .catch(fail);

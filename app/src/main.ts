import { startEngine } from "./runtime/engine.ts";

startEngine().then(async (engine) => {
  document.body.dataset.cost = await engine.ask("3\n1 2 3\n0 1 2\n1 0 5\n2 5 0\n");
});

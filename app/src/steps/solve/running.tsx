import { useEffect, useState } from "preact/hooks";
import { stop } from "../../actions/solving.ts";
import { counted, grouped } from "../../model/numbers.ts";
import type { Run } from "../../model/state.ts";
import { Picture } from "../../ui/controls.tsx";

/** @param timeLimit In seconds, or NaN if there is none. */
export function Running({ run, timeLimit }: { run: Run; timeLimit: number }) {
  const seconds = useSecondsSince(run.startedAt);
  const { progress } = run;
  const share = progress?.proofShare ?? (progress?.seconds ?? 0) / timeLimit;
  return (
    <div class="sheet-of-paper" id="running">
      <div class="inline">
        <h2 class="lead spring">{activity(run)}</h2>
        <button type="button" id="stop" class="large" disabled={run.isStopping} onClick={stop}>
          Stop, and keep the best layout
        </button>
      </div>
      {Number.isFinite(share) ? <progress key="known" value={share} /> : <progress key="unknown" />}
      <dl class="tiles">
        <Tile id="best-cost" label="Best cost so far" figure={progress?.cost} remark="flow × distance" />
        <Tile id="bound" label="Lower bound" figure={progress?.bound} remark="no layout costs less" />
        <Tile id="gap" label="Room to improve" figure={progress?.gap} remark="at most" />
        <Tile
          id="time"
          label="Time"
          figure={`${seconds} s`}
          remark={progress ? `last gain at ${Math.round(progress.secondsToBest)} s` : ""}
        />
      </dl>
      {run.picture && <Picture svg={run.picture} description="The best layout so far" />}
    </div>
  );
}

interface TileProps {
  id: string;
  label: string;
  figure: string | null | undefined;
  remark: string;
}

function Tile({ id, label, figure, remark }: TileProps) {
  return (
    <div>
      <dt>{label}</dt>
      <dd class="counts" id={id}>
        {figure ? grouped(figure) : "–"}
      </dd>
      <dd class="hint">{figure ? remark : "not known yet"}</dd>
    </div>
  );
}

function activity({ progress, isStopping }: Run): string {
  if (isStopping) return "Stopped. Making the report…";
  if (progress === undefined) return "Looking for a first layout…";
  if (progress.moveBudget !== null) return `Finding the worth of ${counted(progress.moveBudget, "move")}…`;
  return progress.proofShare === null ? "Searching…" : "Proving that no layout is better…";
}

function useSecondsSince(start: number): number {
  const [now, setNow] = useState(start);
  useEffect(() => {
    const timer = setInterval(() => setNow(performance.now()), 500);
    return () => clearInterval(timer);
  }, []);
  return Math.max(0, Math.floor((now - start) / 1000));
}

import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { solveRound } from "../../actions/solving.ts";
import type { Outcome } from "../../model/answers.ts";
import { save } from "../../model/files.ts";
import { update } from "../../model/state.ts";

/** The command's own report in a frame, and a panel beside it. Output/Page/Scripts/host.js lists what the two say. */
export function Report({ outcome, children }: { outcome: Outcome; children: ComponentChildren }) {
  const frame = useRef<HTMLIFrameElement>(null);

  // A sandboxed frame has no origin to name.
  const tell = (message: object) => frame.current?.contentWindow?.postMessage(message, "*");

  useEffect(() => {
    function hear({ source, data }: MessageEvent) {
      if (source !== frame.current?.contentWindow) return;
      if (data.srflp === "layout") update({ pins: data.pins });
      if (data.srflp === "solve") void solveRound(data.pins);
      if (data.srflp === "save") save(data.name, data.text);
    }
    addEventListener("message", hear);
    return () => removeEventListener("message", hear);
  }, []);

  function showWhatIf() {
    frame.current?.focus();
    tell({ srflp: "show", id: "what-if" });
  }
  return (
    <>
      <iframe
        ref={frame}
        id="report"
        title="The report"
        sandbox="allow-scripts"
        srcdoc={outcome.files.page}
        onLoad={() => tell({ srflp: "host", pins: outcome.pinned, pinRules: outcome.pinRules })}
      />
      <aside>
        <div class="scroll">{children}</div>
        <div class="actions">
          <button type="button" class="next spring" onClick={showWhatIf}>
            Drag, pin and solve again
          </button>
        </div>
      </aside>
    </>
  );
}

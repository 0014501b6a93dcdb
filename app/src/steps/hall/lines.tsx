import { useRef } from "preact/hooks";
import { setRulesText, takeRules } from "../../actions/ruling.ts";
import { save } from "../../model/files.ts";
import type { Line } from "../../model/rules.ts";
import type { State } from "../../model/state.ts";
import { nameFor, type Study } from "../../model/study.ts";
import { Words } from "../../ui/message.tsx";
import { SourceOfPart } from "./source.tsx";

const SAMPLE = "One rule a line, such as:\n\nhall 60 m\nkeep 20 m to 22 m free\nSaw before Paint";

/** The rules as the lines of a rule file. Behind the text lies a copy of it, which has the numbers and the marks. */
export function RuleLines({ state, study, lines }: { state: State; study: Study; lines: Line[] }) {
  const editor = useRef<HTMLTextAreaElement>(null);
  const text = lines.map((line) => line.text).join("\n");
  const faulty = lines.filter((line) => line.fault);

  function goTo({ index, text: own }: Line) {
    const start = lines.slice(0, index).reduce((sum, line) => sum + line.text.length + 1, 0);
    editor.current?.focus();
    editor.current?.setSelectionRange(start, start + own.length);
    document.getElementById(`line-${index}`)?.scrollIntoView({ block: "nearest" });
  }
  return (
    <div class="lines">
      <h2>
        <label for="hall-rules">The same rules, as lines</label>
      </h2>
      <div class="inline">
        <SourceOfPart
          id="hall-rules-source"
          label="Where the rules come from"
          state={state}
          part={study.rules}
          onChange={takeRules}
        />
        <button type="button" disabled={text === ""} onClick={() => save(nameFor(study, "-rules.txt"), `${text}\n`)}>
          Save
        </button>
      </div>
      <div class="scroll editor">
        <div class="layers">
          <ol aria-hidden="true">
            {lines.map((line) => (
              <li key={line.index} id={`line-${line.index}`} class={line.fault && "fault"}>
                <span>{line.text}</span>
              </li>
            ))}
          </ol>
          <textarea
            ref={editor}
            id="hall-rules"
            wrap="off"
            spellcheck={false}
            placeholder={SAMPLE}
            aria-invalid={faulty.length > 0}
            aria-describedby="line-faults"
            value={text}
            onInput={(event) => setRulesText(event.currentTarget.value)}
          />
        </div>
      </div>
      <div class="scroll" id="line-faults" aria-live="polite">
        {faulty.map((line) => (
          <div class="note fault" key={line.index}>
            <button type="button" class="link" onClick={() => goTo(line)}>
              Line {line.index + 1}
            </button>
            : {line.fault && <Words message={line.fault} />}
          </div>
        ))}
      </div>
    </div>
  );
}

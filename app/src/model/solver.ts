import { type Engine, startEngine } from "../runtime/engine.ts";
import type { Message, Requests } from "./answers.ts";

const BREAKDOWN =
  "The solver broke down, most likely because this job needs more memory than a browser gives. " +
  "The srflp command can use all of the computer's: save the study, and give it to “srflp solve”.";

/** A failure with a message that is fit to show. */
export class Refusal extends Error {
  readonly words: Message;

  constructor(words: Message | string) {
    super("refused");
    this.words = typeof words === "string" ? { pieces: [{ text: words }] } : words;
  }
}

export function messageOf(failure: unknown): Message {
  return failure instanceof Refusal ? failure.words : { pieces: [{ text: String(failure) }] };
}

/** A worker that answers one request at a time. It is started when it is first needed, and again after its end. */
export class Solver {
  private engine: Promise<Engine> | undefined;

  start(): Promise<Engine> {
    this.engine ??= startEngine();
    return this.engine;
  }

  /** A request that is under way is refused. */
  end(): void {
    this.engine?.then((engine) => engine.end(), ignore);
    this.engine = undefined;
  }

  async ask<Name extends keyof Requests>(
    name: Name,
    fields: Requests[Name][0],
    onNews?: (news: string) => void,
  ): Promise<Requests[Name][1]> {
    const answer = JSON.parse(await this.send(JSON.stringify({ ask: name, ...fields }), onNews));
    if (answer.refused) throw new Refusal(answer.refused);
    return answer;
  }

  private async send(request: string, onNews?: (news: string) => void): Promise<string> {
    const starting = this.start();
    const engine = await starting.catch((failure) => {
      throw new Refusal(`The solver cannot start. It needs a recent Edge, Chrome or Firefox. (${failure})`);
    });
    try {
      return await engine.ask(request, onNews);
    } catch (failure) {
      if (this.engine === starting) this.end();
      throw new Refusal(`${BREAKDOWN} (${failure})`);
    }
  }
}

/** Reads, checks and draws, and so must never be busy for long. */
export const desk = new Solver();

function ignore(): void {}

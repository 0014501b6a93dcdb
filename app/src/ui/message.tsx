import type { ComponentChildren } from "preact";
import { follow } from "../actions/advice.ts";
import type { Message, Piece } from "../model/answers.ts";

export function Words({ message }: { message: Message }) {
  return (
    <span class="words">{message.pieces.map((piece) => (piece.control ? <Advice piece={piece} /> : piece.text))}</span>
  );
}

interface NoteProps {
  message: Message;
  isFault?: boolean;
  children?: ComponentChildren;
}

/** A warning or a fault in a box. */
export function Note({ message, isFault, children }: NoteProps) {
  return (
    <div class={isFault ? "note fault" : "note warning"} role={isFault ? "alert" : undefined}>
      <Words message={message} />
      {children}
    </div>
  );
}

function Advice({ piece }: { piece: Piece }) {
  const isProposal = Boolean(piece.settings?.length);
  return (
    <button
      type="button"
      class={isProposal ? "proposal" : "link"}
      title={isProposal ? "Click to set this" : "Go to this setting"}
      onClick={() => follow(piece)}
    >
      {piece.text}
    </button>
  );
}

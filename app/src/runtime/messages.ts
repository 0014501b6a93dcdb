/** The files of the .NET runtime and of the solver, by name. */
export type Files = Map<string, Uint8Array<ArrayBuffer>>;

export type ToWorker = { kind: "start"; files: Files } | { kind: "ask"; request: string };

/** Each message to a worker gets any number of news, and then one answer or one failure. */
export interface FromWorker {
  kind: "news" | "answer" | "failure";
  text: string;
}

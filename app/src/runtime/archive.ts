import type { Files } from "./messages.ts";

/** Unpacks what `archiveOf` in pack.mjs wrote: a line of JSON with each file's name and size, and then their bytes. */
export async function unpack(base64: string): Promise<Files> {
  const packed = new Blob([bytesOf(base64)]).stream();
  const unpacked = packed.pipeThrough(new DecompressionStream("gzip"));
  const archive = new Uint8Array(await new Response(unpacked).arrayBuffer());

  const indexEnd = archive.indexOf("\n".charCodeAt(0));
  const index: [string, number][] = JSON.parse(new TextDecoder().decode(archive.subarray(0, indexEnd)));
  const files: Files = new Map();
  let start = indexEnd + 1;
  for (const [name, size] of index) {
    files.set(name, archive.subarray(start, start + size));
    start += size;
  }
  return files;
}

function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) {
    bytes[at] = binary.charCodeAt(at);
  }
  return bytes;
}

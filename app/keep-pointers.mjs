// Improves what Mono's compiler hands to clang: node app/keep-pointers.mjs CLANG FILE.bc...
//
// Mono reaches a field that is itself a struct by making a whole number of the pointer, adding to it, and making a
// pointer again. LLVM must then keep every such struct in memory, and the solver's vectors never stay in registers.
// This says the same addresses with getelementptr.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

const pointerToNumber = /^ {2}(%[\w.]+) = ptrtoint ptr (%[\w.]+) to i32$/;
const numberPlusOffset = /^ {2}(%[\w.]+) = add i32 (%[\w.]+), (\d+)$/;
const numberToPointer = /^ {2}(%[\w.]+) = inttoptr i32 (%[\w.]+) to ptr$/;
const nullCheck = /^ {2}(%[\w.]+) = icmp eq i32 (%[\w.]+), 0$/;

/**
 * Rewrites one line of a function.
 * @param {string} line
 * @param {Map<string, {base: string, offset: number}>} addresses The function's numbers that are known addresses.
 */
function rewrite(line, addresses) {
  const match = [pointerToNumber, numberPlusOffset, numberToPointer, nullCheck].find((form) => form.test(line));
  const [, result = "", operand = "", offset = "0"] = match?.exec(line) ?? [];
  if (match === pointerToNumber) {
    addresses.set(result, { base: operand, offset: 0 });
    return line;
  }

  const address = addresses.get(operand);
  if (!address) {
    return line;
  }
  if (match === numberPlusOffset) {
    addresses.set(result, { base: address.base, offset: address.offset + Number(offset) });
    return line;
  }
  if (match === numberToPointer) {
    return `  ${result} = getelementptr i8, ptr ${address.base}, i32 ${address.offset}`;
  }
  // An address past its base is never 0.
  return address.offset === 0 ? `  ${result} = icmp eq ptr ${address.base}, null` : `  ${result} = icmp eq i32 1, 0`;
}

/** @param {string} module */
function keepPointers(module) {
  const addresses = new Map();
  const lines = module.split("\n").map((line) => {
    if (line.startsWith("define ")) {
      addresses.clear();
    }
    return rewrite(line, addresses);
  });
  return lines.join("\n");
}

const [clang = "clang", ...files] = process.argv.slice(2);
const asText = ["--target=wasm32-unknown-emscripten", "-w", "-S", "-emit-llvm", "-Xclang", "-disable-llvm-passes"];
for (const file of files) {
  // clang reads text as well as bitcode. A file that is text already was done by an earlier build.
  const isBitcode = readFileSync(file).subarray(0, 2).toString() === "BC";
  if (isBitcode) {
    const module = execFileSync(clang, [...asText, file, "-o", "-"], { encoding: "latin1", maxBuffer: Infinity });
    writeFileSync(file, keepPointers(module), "latin1");
  }
}

// Runs each WebAssembly program in turn, many times over, and prints as JSON what each printed and
// the least time of each of its operations, in nanoseconds.
import { readFileSync } from "node:fs";

const ROUNDS = 20;
const BATCHES = 6;
const BATCH_NANOS = 200_000;

function load(path) {
  const result = { output: "", nanos: [] };
  let index, batch, start;
  const host = {
    write(file, address, length) {
      const bytes = new Uint8Array(exports.memory.buffer, address, length);
      if (file === 1) result.output += String.fromCharCode(...bytes);
      return length;
    },
    exit() {
      throw new Error(result.output.slice(-500));
    },
    lap(steps) {
      const each = Number(process.hrtime.bigint() - (start ?? 0n)) / steps;
      if (steps === 0) [index, batch] = [index + 1, 0];
      else result.nanos[index] = Math.min(each, result.nanos[index] ?? Infinity);
      start = process.hrtime.bigint();
      return batch++ < BATCHES ? Math.ceil(BATCH_NANOS / (result.nanos[index] ?? BATCH_NANOS)) : 0;
    },
  };
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(path)), { host });
  return () => {
    [index, result.output] = [-1, ""];
    exports.main();
    return result;
  };
}

const programs = process.argv.slice(2).map(load);
let results;
for (let round = 0; round < ROUNDS; round++) results = programs.map((run) => run());
console.log(JSON.stringify(results));

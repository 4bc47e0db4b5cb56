// Runs a WebAssembly program on the standard streams.
import { readFileSync } from "node:fs";

const input = readFileSync(0);
const output = [];
let position = 0;

const bytes = (address, length) => Buffer.from(exports.memory.buffer, address, length);

const host = {
  read(_, address, length) {
    const count = input.copy(bytes(address, length), 0, position);
    position += count;
    return count;
  },
  write(_, address, length) {
    output.push(bytes(address, length).toString());
    return length;
  },
  exit(status) {
    throw new Error(`status ${status}: ${output.join("").slice(-500)}`);
  },
  nanoseconds: process.hrtime.bigint,
};
const module = new WebAssembly.Module(readFileSync(process.argv[2]));
const { exports } = new WebAssembly.Instance(module, { host });
exports.main();
process.stdout.write(output.join(""));

// Runs the `verify` example of bench-harness/platforms: node wasm-host.mjs verify.wasm CASES
import { readFileSync } from "node:fs";

const [path, cases] = process.argv.slice(2);
const host = {
  cases: () => BigInt(cases),
  write: (start, len) =>
    process.stdout.write(new Uint8Array(instance.exports.memory.buffer, start >>> 0, len).slice()),
};
const { instance } = await WebAssembly.instantiate(readFileSync(path), { host });
process.exitCode = instance.exports.main(0, 0);

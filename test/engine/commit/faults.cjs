// Preloaded into a child, to make its FAULT_STEP-th change to the disk go wrong.
const fs = require("node:fs");

const { FAULT, FAULT_STEP } = process.env;
const changes = ["mkdir", "writeFile", "chmod", "rename", "unlink", "rmdir"];
let step = 0;

/** A power cut keeps every name, and empties the files that were not flushed. */
const unflushed = [];
const cutPower = () => unflushed.forEach((descriptor) => fs.ftruncateSync(descriptor));
if (FAULT === "power") process.on("exit", cutPower);

for (const name of changes) {
  const real = fs[`${name}Sync`];
  fs[`${name}Sync`] = (...args) => {
    step++;
    const isDue =
      FAULT === "denied-from" ? step >= Number(FAULT_STEP) : step === Number(FAULT_STEP);
    if (!isDue) {
      const result = real(...args);
      const isAtRisk = FAULT === "power" && name === "writeFile" && !args[2]?.flush;
      if (isAtRisk) unflushed.push(fs.openSync(args[0], "r+"));
      return result;
    }

    fs.writeSync(2, "fault\n");
    if (name === "writeFile") real(args[0], args[1].slice(0, args[1].length / 2));
    if (FAULT === "power") cutPower();
    if (FAULT === "kill" || FAULT === "power") process.kill(process.pid, "SIGKILL");
    throw Object.assign(new Error("injected"), { code: FAULT === "full" ? "ENOSPC" : "EACCES" });
  };
}

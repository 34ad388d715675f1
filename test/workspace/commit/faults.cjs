// Preloaded into a child, to make its FAULT_STEP-th change to the disk go wrong.
const fs = require("node:fs");

const { FAULT, FAULT_STEP } = process.env;
const changes = ["mkdir", "writeFile", "chmod", "rename", "unlink", "rmdir"];
let step = 0;

for (const name of changes) {
  const real = fs[`${name}Sync`];
  fs[`${name}Sync`] = (...args) => {
    step++;
    const isDue =
      FAULT === "denied-from" ? step >= Number(FAULT_STEP) : step === Number(FAULT_STEP);
    if (!isDue) return real(...args);

    fs.writeSync(2, "fault\n");
    if (name === "writeFile") real(args[0], args[1].slice(0, args[1].length / 2));
    if (FAULT === "kill") process.kill(process.pid, "SIGKILL");
    throw Object.assign(new Error("injected"), { code: FAULT === "full" ? "ENOSPC" : "EACCES" });
  };
}

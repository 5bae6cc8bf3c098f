import { execFileSync, spawnSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { inBench, scratch } from "./measure.js";

/** The command that runs the Python peers, installed on first use; undefined without Python 3.11 or later. */
export function pythonPeers(): string[] | undefined {
  const python = inBench(".venv/bin/python");
  const succeeds = (program: string, ...args: string[]) =>
    spawnSync(program, args, { stdio: "inherit" }).status === 0;
  const install = [
    "-m",
    "pip",
    "install",
    "--quiet",
    "--disable-pip-version-check",
    "-r",
    inBench("peers/requirements.txt"),
  ];
  if (succeeds("python3", "-m", "venv", inBench(".venv")) && succeeds(python, ...install)) {
    return [python, inBench("peers/mask_job.py")];
  }
  console.log("The Python peers could not be installed.");
  return undefined;
}

/** A Python that has the wheel, PyTorch and TRL. */
export function wheelPython(): string {
  Object.assign(process.env, { OMP_NUM_THREADS: availableParallelism(), HF_HUB_DISABLE_TELEMETRY: 1 });
  execFileSync("bash", [inBench("../python/install.sh"), scratch("")], { stdio: "ignore" });
  return scratch("venv/bin/python");
}

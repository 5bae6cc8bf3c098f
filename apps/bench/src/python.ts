import { execFileSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { inBench, scratch } from "./measure.js";

/** The command that runs a script of `peers`, in an environment that is installed on first use. */
export function pythonPeer(script: string, requirements: string, environment: string): string[] {
  const python = inBench(`${environment}/bin/python`);
  const install = [
    "install",
    "--quiet",
    "--disable-pip-version-check",
    "-r",
    inBench(`peers/${requirements}`),
  ];
  execFileSync("python3", ["-m", "venv", inBench(environment)], { stdio: "inherit" });
  execFileSync(python, ["-m", "pip", ...install], { stdio: "inherit" });
  return [python, inBench(`peers/${script}`)];
}

/** A Python that has the wheel, PyTorch and TRL. */
export function wheelPython(): string {
  Object.assign(process.env, { OMP_NUM_THREADS: availableParallelism(), HF_HUB_DISABLE_TELEMETRY: 1 });
  execFileSync("bash", [inBench("../python/install.sh"), scratch("")], { stdio: "ignore" });
  return scratch("venv/bin/python");
}

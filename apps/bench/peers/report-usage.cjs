// Preloaded into each measured Node process. The figures cover all its threads.
if (require("node:worker_threads").isMainThread) {
  process.on("exit", () => {
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
    const { readFileSync, writeFileSync } = require("node:fs");
    // Linux starts a child's maxRSS at its parent's size.
    const ownPeak =
      process.platform === "linux" && /VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1];
    const usage = { cpu: (userCPUTime + systemCPUTime) / 1e6, peakKb: Number(ownPeak || maxRSS) };
    writeFileSync(process.env.USAGE_FILE, JSON.stringify(usage));
  });
}

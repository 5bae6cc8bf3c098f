// Preloaded into each measured Node process. The figures cover all its threads.
if (require("node:worker_threads").isMainThread) {
  process.on("exit", () => {
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
    const usage = { cpu: (userCPUTime + systemCPUTime) / 1e6, peakKb: maxRSS };
    require("node:fs").writeFileSync(process.env.USAGE_FILE, JSON.stringify(usage));
  });
}

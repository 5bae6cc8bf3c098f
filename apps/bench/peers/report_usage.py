import json
import os
import resource
import sys


def report_usage() -> None:
    """Tells the benchmark what this process has used."""
    usage = resource.getrusage(resource.RUSAGE_SELF)
    peak_kb = usage.ru_maxrss // 1024 if sys.platform == "darwin" else usage.ru_maxrss
    with open(os.environ["USAGE_FILE"], "w") as report:
        json.dump({"cpu": usage.ru_utime + usage.ru_stime, "peakKb": peak_kb}, report)

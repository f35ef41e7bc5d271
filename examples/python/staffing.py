"""Calls sojourn from Python, and reads its JSON and its CSV. It needs only the standard library."""

import csv
import json
import subprocess

MODEL = "examples/call-centre.yaml"
LEVEL = "waiting_time_within_20"


def sojourn(*arguments):
    """What the tool prints. Its warnings pass through to standard error, and a failure raises an exception."""
    return subprocess.run(["sojourn", *arguments], stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout


for agents in (20, 22, 24):
    answer = json.loads(sojourn("solve", MODEL, "--set", f"agents={agents}", "--metric", LEVEL, "--format", "json"))
    figures = {(row["station"], row["class"], row["metric"]): row for row in answer["results"]}
    level = figures["agents", None, LEVEL]
    print(f"{agents} agents: {level['value']:.1%} within 20 s ({level['kind']})")

for row in csv.DictReader(sojourn("simulate", MODEL, "--format", "csv").splitlines()):
    if (row["station"], row["class"], row["metric"]) == ("agents", "", "waiting_time"):
        print(f"simulated wait: {float(row['value']):.1f} +/- {float(row['half_width']):.1f} s")

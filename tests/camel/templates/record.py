#!/usr/bin/env python3
"""Renders the templates of `cases.py` with Velocity and mustache.java, and prints the results.

usage: record.py [SEED COUNT] > recorded.jsonl
"""

import json
import os
import subprocess
import sys
from pathlib import Path

from cases import all_cases

HERE = Path(__file__).resolve().parent
JARS = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "sarban-camel" / "templates"


def main() -> None:
    if not JARS.exists():
        fetch = ["mvn", "-q", "-B", "dependency:copy-dependencies", f"-DoutputDirectory={JARS}"]
        subprocess.run(fetch, cwd=HERE, check=True, stdout=sys.stderr)
    seed, count = sys.argv[1:] or ["1", "100"]
    cases = [{"scheme": scheme, "template": template} for scheme, template in all_cases(seed, int(count))]
    java = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", f"{JARS}/*", "Render.java"]
    lines = "\n".join(json.dumps(case) for case in cases)
    results = subprocess.check_output(java, cwd=HERE, input=lines, encoding="utf-8").splitlines()
    for case, result in zip(cases, results, strict=True):
        print(json.dumps(case | json.loads(result)))


if __name__ == "__main__":
    main()

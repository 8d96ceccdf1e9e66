#!/usr/bin/env -S python3 -B
"""Records what Apache Camel does on the wire, and compares Sarban with it.

usage: wire.py record SEED COUNT > FILE    makes cases, and runs them on Camel
       wire.py compare SARBAN FILE         runs them on that binary, and prints those that differ
--same FILE also writes the cases on which the two are alike. --port names a free port.
"""

import argparse
import json
import os
import subprocess
import sys
from collections import Counter
from pathlib import Path

import cases
import differences
import peers
from cases import Json

HERE = Path(__file__).resolve().parent
CAMEL = "4.22.3"
LIBRARIES = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "sarban-camel" / CAMEL


def as_line(case: Json) -> str:
    return json.dumps(case, separators=(",", ":")) + "\n"


def record(seed: int, count: int, port: int) -> int:
    if not LIBRARIES.exists():
        goal = ["dependency:copy-dependencies", f"-DoutputDirectory={LIBRARIES}", f"-Dcamel.version={CAMEL}"]
        subprocess.run(["mvn", "-q", "-B", "-f", str(HERE.parent / "pom.xml"), *goal], check=True, stdout=sys.stderr)
    java = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dfile.encoding=UTF-8", "-cp", f"{LIBRARIES}/*"]
    java += ["-Dorg.slf4j.simpleLogger.defaultLogLevel=off", str(HERE / "WireServer.java")]
    made = cases.generate(seed, count)
    for case, seen in zip(made, peers.run(made, lambda file: [*java, str(file), str(port)], port), strict=True):
        sys.stdout.write(as_line(case | {"expect": seen}))
    return 0


def compare(sarban: str, file: Path, same_file: Path | None, port: int) -> int:
    recorded = [json.loads(line) for line in file.read_text().splitlines()]
    command = [sarban, "run", "--port", str(port), "--admin-port", "0", "--log-level", "off"]
    same, listed, unexplained = [], 0, 0
    kinds: Counter[str] = Counter()
    for case, seen in zip(recorded, peers.run(recorded, lambda file: [*command, str(file)], port), strict=True):
        if seen == case["expect"]:
            same.append(case)
        elif found := differences.explain(case, seen):
            listed += 1
            kinds.update(found)
        else:
            unexplained += 1
            sys.stdout.write(as_line(case | {"sarban": seen}))
    if same_file:
        same_file.write_text("".join(map(as_line, same)))
    summary = [f"{len(recorded)} cases: {len(same)} alike, {listed} with listed differences, {unexplained} unexplained"]
    print(*summary, *(f"{count:5} {kind}" for kind, count in kinds.most_common()), sep="\n", file=sys.stderr)
    return 1 if unexplained else 0


def main() -> int:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("action", choices=["record", "compare"])
    parser.add_argument("arguments", nargs=2)
    parser.add_argument("--same", type=Path)
    parser.add_argument("--port", type=int, default=23000)
    args = parser.parse_args()
    first, second = args.arguments
    if args.action == "record":
        return record(int(first), int(second), args.port)
    return compare(first, Path(second), args.same, args.port)


if __name__ == "__main__":
    sys.exit(main())

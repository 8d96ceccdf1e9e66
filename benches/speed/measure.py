#!/usr/bin/env python3
"""Measures Sarban beside Camel, bare hyper and another Sarban, and prints each figure with its target.

Run it with `make bench`, on two quiet cores. It exits with 1 if a target is missed.
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager
from pathlib import Path

from figures import HEAD, Figure, chart
from load import Pace, Workload, load, send
from servers import (
    HERE,
    LOAD_CORE,
    ROOT,
    SERVER_CORE,
    Launcher,
    Server,
    free_port,
    stolen_seconds,
)

Figures = Iterator[Figure]
BASIC = HERE / "basic.camel.yaml"
HELLO = Workload("/hello", "order", "hello")
STORM = Workload("/storm", "order", "dead: billing is down")


def batch(messages: int) -> Workload:
    return Workload("/batch", ",".join(map(str, range(messages))), "done", connections=4)


def basic(launch: Launcher, pace: Pace) -> Figures:
    def start_millis(starting: AbstractContextManager[Server]) -> float:
        with starting as server:
            return server.start_seconds * 1e3

    starts = [(start_millis(launch.sarban(BASIC)), start_millis(launch.camel(BASIC))) for _ in range(5)]
    own_start, camel_start = map(statistics.median, zip(*starts, strict=True))
    yield Figure("launch to first answer", "ms", own_start, "Camel", camel_start, most=0.01)
    with launch.camel(BASIC) as camel, launch.sarban(BASIC) as sarban, launch.hyper() as hyper:
        yield Figure("memory, idle", "MiB", sarban.mebibytes(), "Camel", camel.mebibytes(), most=0.1)
        yield Figure("memory, idle, less mapped files", "MiB", sarban.mebibytes("RssAnon"), "Camel", camel.mebibytes("RssAnon"))
        ours, theirs, bare = pace.compare((sarban, HELLO), (camel, HELLO), (hyper, HELLO))
        yield Figure("`hello`, CPU per request", "µs", ours.cpu_micros, "hyper", bare.cpu_micros, most=1.3)
        yield Figure("`hello`, CPU per request", "µs", ours.cpu_micros, "Camel", theirs.cpu_micros)
        yield Figure("`hello`, 99th percentile", "ms", ours.p99_millis, "Camel", theirs.p99_millis, most=1 / 3)
        for name, unit, workload, messages, most in [
            ("storm", "request", STORM, 1, 0.25),
            ("batch", "message", batch(1000), 1000, 0.1),
        ]:
            ours, theirs = pace.compare((sarban, workload), (camel, workload))
            own_cpu, camel_cpu = ours.cpu_micros / messages, theirs.cpu_micros / messages
            yield Figure(f"`{name}`, CPU per {unit}", "µs", own_cpu, "Camel", camel_cpu, most)
            yield Figure(f"`{name}`, 99th percentile", "ms", ours.p99_millis, "Camel", theirs.p99_millis, most=1 / 3)
        yield Figure("memory, at peak", "MiB", sarban.mebibytes("VmHWM"), "Camel", camel.mebibytes("VmHWM"), most=0.1)


def proxy(launch: Launcher, pace: Pace) -> Figures:
    routes, workload = HERE / "proxy.camel.yaml", Workload("/proxy", "order", "hello")
    with (
        launch.hyper(cores=LOAD_CORE) as backend,
        launch.camel(routes, f"backend=127.0.0.1:{backend.port}", profile="bench-breaker") as camel,
        launch.sarban(routes, f"backend=127.0.0.1:{backend.port}") as sarban,
    ):
        ours, theirs = pace.compare((sarban, workload), (camel, workload))
        yield Figure("`proxy`, CPU per request", "µs", ours.cpu_micros, "Camel", theirs.cpu_micros, most=0.5)
        yield Figure("`proxy`, memory at peak", "MiB", sarban.mebibytes("VmHWM"), "Camel", camel.mebibytes("VmHWM"))


def kafka(launch: Launcher, pace: Pace) -> Figures:
    records, java, services = 1_500_000, ROOT / "tests/interop/camel", ROOT / "tests/services/services"
    os.environ["SARBAN_SERVICES_STATE"] = str(launch.scratch / "services")
    try:
        broker = subprocess.check_output(["taskset", "-c", LOAD_CORE, services, "up", "kafka"], text=True).split()[1]
        # With 11 partitions, each has its tenth of failing keys.
        subprocess.run([java, "kafka", "../../benches/FillTopic.java", broker, "orders", "11", str(records), "200"], check=True)
        counting: list[str | Path] = ["taskset", "-c", LOAD_CORE, java, "kafka", "../../benches/speed/CountRecords.java", broker]
        with subprocess.Popen(counting, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as counter:

            def count(topic: str) -> int:
                print(topic, file=counter.stdin, flush=True)
                return int(counter.stdout.readline() if counter.stdout else "")

            def cpu_and_peak(starting: AbstractContextManager[Server]) -> tuple[float, float]:
                with starting as server:
                    # The broker is a JVM too, and Camel's turn has warmed it.
                    time.sleep(pace.warm_up(server) + 3)
                    samples = []
                    for wait in (pace.seconds * pace.rounds, 0):
                        samples.append([count(f"{server.name}-billed"), count(f"{server.name}-dead"), server.cpu_seconds()])
                        time.sleep(wait)
                    peak = server.mebibytes("VmHWM")
                billed, dead, cpu = (after - before for before, after in zip(*samples, strict=True))
                if not 8.5 * dead < billed < 9.5 * dead or sum(samples[1][:2]) >= records:
                    sys.exit(f"{server.name} billed {billed} records and dead-lettered {dead}, of {records}")
                return float(cpu / (billed + dead) * 1e6), peak

            theirs = cpu_and_peak(launch.camel(HERE / "kafka.camel.yaml", f"brokers={broker}", "name=Camel"))
            ours = cpu_and_peak(launch.sarban(HERE / "kafka.camel.yaml", f"brokers={broker}", "name=Sarban"))
    finally:
        subprocess.run([services, "down"], check=False)
    yield Figure("`kafka`, CPU per record", "µs", ours[0], "Camel", theirs[0], most=0.5)
    yield Figure("`kafka`, memory at peak", "MiB", ours[1], "Camel", theirs[1])


def waiting(launch: Launcher, pace: Pace) -> Figures:
    messages, healthy = 100_000, Workload("/healthy", "order", "done")

    def measure(starting: AbstractContextManager[Server], delay: int) -> list[float]:
        with starting as server:
            load(server, healthy, pace.warm_up(server))
            [before], resident, began = pace.compare((server, healthy), warm=False), server.mebibytes(), time.monotonic()
            send(server, Workload("/park", "x" * 1024, "parked"), messages)
            time.sleep(2)
            each, cpu = (server.mebibytes() - resident) * 1024 / messages - 1, server.cpu_seconds()
            time.sleep(3)
            idle = (server.cpu_seconds() - cpu) / 3 * 100
            [beside] = pace.compare((server, healthy), warm=False)
            if "retried" in server.log.read_text():
                sys.exit(f"the retries of {server.name} began before all was measured")
            while server.log.read_text().count("retried") < messages:
                if time.monotonic() > began + delay + 120:
                    sys.exit(f"{server.name} did not retry every message")
                time.sleep(1)
            time.sleep(15)
            return [each, idle, beside.cpu_micros, before.cpu_micros, server.mebibytes(), resident]

    routes, rest = HERE / "waiting.camel.yaml", pace.seconds * pace.rounds + 30
    ours = measure(launch.sarban(routes, f"delay={rest}000"), rest)
    theirs = measure(launch.camel(routes, f"delay={rest + 45}000"), rest + 45)
    yield Figure("`waiting`, memory for each beyond its body", "KiB", ours[0], "Camel", theirs[0], most=2, absolute=True)
    yield Figure("`waiting`, CPU meanwhile", "% of a core", ours[1], "Camel", theirs[1], most=0.1, absolute=True)
    yield Figure("`waiting`, CPU per healthy message", "µs", ours[2], "before", ours[3], most=1.1)
    yield Figure("`waiting`, memory 15 s afterwards", "MiB", ours[4], "before", ours[5], most=2)
    yield Figure("`waiting`, memory 15 s afterwards", "MiB", ours[4], "Camel", theirs[4])


def growth(launch: Launcher, pace: Pace) -> Figures:
    def routes(name: str, items: list[object]) -> Path:
        hello = {"from": {"uri": "platform-http:/hello", "steps": [{"setBody": {"constant": "hello"}}]}}
        (launch.scratch / name).mkdir()
        (launch.scratch / name / "routes.yaml").write_text(json.dumps([*items, hello], indent=1))
        return launch.scratch / name

    def route(path: str, *steps: object) -> object:
        return {"from": {"uri": f"platform-http:{path}", "steps": [*steps, {"setBody": {"constant": "done"}}]}}

    def start_millis(folder: Path) -> float:
        with launch.sarban(folder) as server:
            return server.cpu_seconds() * 1e3

    folders = [routes(f"routes-{count}", [route(f"/r{it}", {"log": "${body}"}) for it in range(count)]) for count in (500, 5000)]
    few, many = (statistics.median(start_millis(folder) for _ in range(pace.rounds)) for folder in folders)
    yield Figure("5,000 routes, CPU to start", "ms", many, "500", few, most=12)

    def with_clauses(count: int) -> AbstractContextManager[Server]:
        answer = {"handled": {"constant": "true"}, "steps": [{"setBody": {"constant": "done"}}]}
        clauses = [{"onException": {"exception": [f"com.acme.Type{it}"], **answer}} for it in range(count)]
        fail = route("/fail", {"throwException": {"exceptionType": f"com.acme.Type{count - 1}"}})
        return launch.sarban(routes(f"clauses-{count}", [*clauses, fail]))

    brisk, fail = Pace(0, 1, pace.rounds), Workload("/fail", "order", "done")
    with with_clauses(100) as small, with_clauses(1000) as large:
        less, more = brisk.compare((small, fail), (large, fail))
        yield Figure("1,000 clauses, CPU per failure", "µs", more.cpu_micros, "100", less.cpu_micros, most=12)
    with launch.sarban(routes("bodies", [route("/body", {"setBody": {"simple": "<${bodyAs(String)}>"}})])) as server:
        less, more = brisk.compare(*((server, Workload("/body", "x" * size, "done", 4)) for size in (100_000, 1_000_000)))
        yield Figure("a body of 1 MB, CPU per request", "µs", more.cpu_micros, "100 kB", less.cpu_micros, most=12)
    with launch.sarban(BASIC) as one, launch.sarban(BASIC, cores=f"{SERVER_CORE},{LOAD_CORE}") as two:
        less, more, doubled = brisk.compare((one, batch(1000)), (one, batch(10_000)), (two, batch(10_000)))
        yield Figure("10,000 parts, CPU per request", "µs", more.cpu_micros, "1,000", less.cpu_micros, most=12)
        yield Figure("`batch` on two cores", "million/s", doubled.per_second / 100, "one", more.per_second / 100, least=1.8)


def footprint(launch: Launcher, pace: Pace) -> Figures:
    subprocess.run([ROOT / "scripts/image-root", launch.binaries / "sarban", launch.scratch / "image"], check=True)
    size = int(subprocess.check_output(["du", "--bytes", "--summarize", launch.scratch / "image"]).split()[0])
    yield Figure("the image", "MB", size / 1e6)

    # As in a pod, where the kernel tells of a change to the files.
    folder, port, seconds = launch.scratch / "pod", free_port(), 20
    folder.mkdir()
    spec = {"sources": [{"name": BASIC.name, "content": BASIC.read_text()}]}
    bundle = {"format": 1, "route": {"name": "bench", "spec": spec}, "routeConfigurations": [], "errorHandlers": []}
    (folder / "bundle.json").write_text(json.dumps(bundle))
    options = [f"--bundle={folder}/bundle.json", f"--mounts={folder}", "--host=127.0.0.1", f"--port={port}", f"--admin-port={free_port()}"]
    with launch.camel(BASIC) as camel, launch.start("Sarban", [str(launch.binaries / "sarban"), "runner", *options], port) as sarban:
        time.sleep(pace.seconds * pace.rounds)
        before = sarban.wake_ups(), camel.wake_ups()
        time.sleep(seconds)
        ours, theirs = (sarban.wake_ups() - before[0]) / seconds, (camel.wake_ups() - before[1]) / seconds
        yield Figure("wake-ups, idle", "a second", ours, "Camel", theirs)


def baseline(launch: Launcher, pace: Pace) -> Figures:
    # Each binary runs as two processes, in the order A B B A, so that neither gains from its place in a round.
    with (
        launch.sarban(BASIC) as first,
        launch.sarban(BASIC, binary=launch.baseline) as second,
        launch.sarban(BASIC, binary=launch.baseline) as third,
        launch.sarban(BASIC) as fourth,
    ):
        for name, workload in [("hello", HELLO), ("storm", STORM), ("batch", batch(1000))]:
            results = pace.compare(*((server, workload) for server in (first, second, third, fourth)))
            cpu = [result.cpu_micros for result in results]
            ours, theirs = (cpu[0] + cpu[3]) / 2, (cpu[1] + cpu[2]) / 2
            yield Figure(f"`{name}`, CPU per request", "µs", ours, "baseline", theirs, most=1.1)


def main() -> None:
    parts = {part.__name__: part for part in (basic, proxy, kafka, waiting, growth, footprint, baseline)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binaries", type=Path, help="the folder of sarban and bare-hyper")
    parser.add_argument("--only", action="append", choices=parts)
    parser.add_argument("--baseline", type=Path, help="another sarban binary; adds the part `baseline`, which compares the two")
    parser.add_argument("--warm", type=int, default=40, help="seconds for which Camel is warmed on each workload")
    parser.add_argument("--seconds", type=int, default=1, help="of each round")
    parser.add_argument("--rounds", type=int, default=15, help="the median of these is taken")
    parser.add_argument("--chart", type=Path, help="writes an SVG chart to this file")
    options = parser.parse_args()
    if options.baseline is None:
        if "baseline" in (options.only or []):
            parser.error("--only baseline needs --baseline PATH")
        del parts["baseline"]
    elif not options.baseline.is_file():
        parser.error(f"--baseline: {options.baseline} is not a file")
    elif options.only and "baseline" not in options.only:
        options.only.append("baseline")
    os.sched_setaffinity(0, {int(LOAD_CORE)})
    figures, began, stolen = [], time.monotonic(), stolen_seconds()
    print(HEAD)
    for name in options.only or parts:
        with tempfile.TemporaryDirectory() as scratch:
            launch = Launcher(options.binaries, Path(scratch), options.baseline)
            pace = Pace(options.warm, options.seconds, options.rounds)
            for figure in parts[name](launch, pace):
                print(figure.row(), flush=True)
                figures.append(figure)
    print(f"\nOther machines on this host took {(stolen_seconds() - stolen) / (time.monotonic() - began):.0%} of a core.")
    if options.chart:
        options.chart.write_text(chart(figures))
    sys.exit(any(figure.is_missed for figure in figures))


if __name__ == "__main__":
    main()

"""Starts the servers that are compared, and reads what they use from /proc."""

import os
import re
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPException
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
# A server has the first of these, and whatever loads it the second.
SERVER_CORE, LOAD_CORE = map(str, sorted(os.sched_getaffinity(0))[:2])
JAVA = f"{os.environ['JAVA_HOME']}/bin/java" if "JAVA_HOME" in os.environ else "java"


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


def stolen_seconds() -> float:
    """For how long a hypervisor has kept the cores from running."""
    return int(Path("/proc/stat").read_text().split()[8]) / os.sysconf("SC_CLK_TCK")


@dataclass
class Server:
    name: str
    pid: int
    port: int
    log: Path
    start_seconds: float = 0

    def post(self, path: str, body: str) -> str | None:
        connection = HTTPConnection("127.0.0.1", self.port, timeout=30)
        try:
            connection.request("POST", path, body, {"Content-Type": "text/plain"})
            return connection.getresponse().read().decode()
        except (OSError, HTTPException):
            return None
        finally:
            connection.close()

    def mebibytes(self, field: str = "VmRSS") -> float:
        return int(re.findall(rf"{field}:\s+(\d+)", Path(f"/proc/{self.pid}/status").read_text())[0]) / 1024

    def cpu_seconds(self) -> float:
        """Of all its threads, in and outside the kernel."""
        return time.clock_gettime(~self.pid << 3 | 2)

    def wake_ups(self) -> int:
        statuses = "".join(path.read_text() for path in Path(f"/proc/{self.pid}/task").glob("*/status"))
        return sum(map(int, re.findall(r"^voluntary_ctxt_switches:\s+(\d+)", statuses, re.MULTILINE)))


@dataclass
class Launcher:
    binaries: Path
    scratch: Path
    baseline: Path | None

    @contextmanager
    def start(self, name: str, command: list[str], port: int, cores: str = SERVER_CORE) -> Iterator[Server]:
        """Returns once /hello has its right answer."""
        log = self.scratch / f"{name}-{port}.log"
        began = time.monotonic()
        with (
            log.open("w") as output,
            subprocess.Popen(["taskset", "-c", cores, *command], stdout=output, stderr=output) as process,
        ):
            try:
                server = Server(name, process.pid, port, log)
                while server.post("/hello", "order") != "hello":
                    if process.poll() is not None or time.monotonic() > began + 120:
                        sys.exit(f"{name} did not come up:\n{log.read_text()}")
                    time.sleep(0.001)
                server.start_seconds = time.monotonic() - began
                yield server
            finally:
                process.kill()

    @contextmanager
    def sarban(self, routes: Path, *properties: str, cores: str = SERVER_CORE, binary: Path | None = None) -> Iterator[Server]:
        port, program = free_port(), (binary or self.binaries / "sarban").resolve()
        options = [f"--port={port}", "--admin-port=0", *(f"--property={it}" for it in properties)]
        with self.start("Sarban", [str(program), "run", str(routes), *options], port, cores) as server:
            yield server

    @contextmanager
    def camel(self, routes: Path, *properties: str, profile: str = "bench") -> Iterator[Server]:
        """With the JVM's and Camel's defaults. `profile` names the jars, in tests/interop/pom.xml."""
        jars = subprocess.check_output([ROOT / "tests/interop/jars", profile], text=True).strip()
        path, port = f"{jars}/*:{self.scratch}", free_port()
        subprocess.run(["javac", "-cp", path, "-d", self.scratch, HERE / "CamelServer.java"], check=True)
        with self.start("Camel", [JAVA, "-cp", path, "CamelServer", str(routes), str(port), *properties], port) as server:
            yield server

    @contextmanager
    def hyper(self, cores: str = SERVER_CORE) -> Iterator[Server]:
        port = free_port()
        with self.start("hyper", [str(self.binaries / "bare-hyper"), str(port)], port, cores) as server:
            yield server

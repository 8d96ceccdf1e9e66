#!/usr/bin/env -S python3 -B
"""Runs the cases of rest_cases.py on Apache Camel, and prints them with its replies: record.py [FIRST_PORT]"""

import http.client
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from rest_cases import CONTEXTS, Json

HERE = Path(__file__).resolve().parent
LIBRARIES = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "sarban-camel" / "rest"


def ask(port: int, call: Json) -> Json:
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
    method, target = call["target"].split(" ")
    connection.request(method, target, call["body"].encode() or None, call["headers"])
    reply = connection.getresponse()
    body = reply.read().decode().replace(str(port), "PORT")
    return {"status": reply.status, "type": reply.getheader("Content-Type") if body else None, "body": body}


def main() -> None:
    first_port = int(sys.argv[1]) if len(sys.argv) > 1 else 28100
    if not LIBRARIES.exists():
        goal = ["dependency:copy-dependencies", f"-DoutputDirectory={LIBRARIES}"]
        subprocess.run(["mvn", "-q", "-B", "-f", str(HERE / "pom.xml"), *goal], check=True, stdout=sys.stderr)
    java = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", f"{LIBRARIES}/*"]
    java += ["-Dorg.slf4j.simpleLogger.defaultLogLevel=off", str(HERE / "RestServer.java")]
    with tempfile.NamedTemporaryFile("w") as file:
        file.writelines(json.dumps(context["routes"]) + "\n" for context in CONTEXTS)
        file.flush()
        with subprocess.Popen([*java, file.name, str(first_port)], stdout=subprocess.PIPE, text=True) as camel:
            try:
                if not camel.stdout or camel.stdout.readline() != "ready\n":
                    sys.exit("Camel did not start")
                for port, context in enumerate(CONTEXTS, first_port):
                    calls = [call | {"expect": ask(port, call)} for call in context["calls"]]
                    print(json.dumps(context | {"calls": calls}, separators=(",", ":")))
            finally:
                camel.kill()


if __name__ == "__main__":
    main()

"""The caller and the backend, which work on bytes, and the run of cases through a server between them."""

import gzip
import json
import re
import socket
import socketserver
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable
from io import BufferedIOBase
from pathlib import Path
from typing import Any

Json = dict[str, Any]

# The first four say how a message travels. The other two are listed differences that nearly every call has.
NOT_COMPARED = ["connection", "content-length", "date", "transfer-encoding", "accept-encoding", "*"]
START_SECONDS, REPLY_SECONDS = 900, 30


def write(first_line: str, message: Json, has_body: bool = True) -> bytes:
    headers = "".join(f"{name}: {value}\r\n" for name, value in message["headers"])
    return f"{first_line}\r\n{headers}\r\n{message['body'] if has_body else ''}".encode("latin-1")


def read(stream: BufferedIOBase, has_body: Callable[[str], bool]) -> Json | None:
    line = stream.readline().decode("latin-1").rstrip("\r\n")
    if not line:
        return None
    headers = []
    while field := stream.readline().decode("latin-1").rstrip("\r\n"):
        name, _, value = field.partition(":")
        headers.append([name.lower(), value.strip(" \t")])
    named, body = {name: value for name, value in headers}, b""
    if has_body(line) and "transfer-encoding" in named:
        while size := int(stream.readline(), 16):
            body += stream.read(size + 2)[:-2]
        stream.readline()
    elif has_body(line):
        body = stream.read(int(named.get("content-length", 0)))
    return {"line": line, "headers": headers, "body": body.decode("latin-1")}


def comparable(message: Json, backend: str, keeps_length: bool = False) -> Json:
    """Leaves out what two right implementations may write differently. `http_recorded.rs` does the same."""
    headers: dict[str, list[str]] = {}
    for name, value in sorted(message["headers"], key=lambda header: header[0]):
        is_own_agent = name == "user-agent" and value.startswith(("Apache-HttpClient", "Sarban"))
        if (name not in NOT_COMPARED and not is_own_agent) or (name == "content-length" and keeps_length):
            value = re.sub('[ "]', "", value.lower()) if name == "content-type" else value
            headers.setdefault(name, []).append(value.replace(backend, "BACKEND"))
    body = message["body"]
    if body.startswith("\x1f\x8b\x08"):
        body = "gzip of " + gzip.decompress(body.encode("latin-1")).decode("latin-1")
    for encoding in ["latin-1", "utf-16-be"]:
        body = body.replace(backend.encode(encoding).decode("latin-1"), "BACKEND")
    words = message["line"].split(" ")
    line = words[1] if words[0].startswith("HTTP/") else " ".join(words[:-1])
    return {"line": line, "headers": headers, "body": body}


class Backend(socketserver.ThreadingTCPServer):
    """Gives each request the answer of the case that is under way."""

    daemon_threads = True

    def __init__(self) -> None:
        super().__init__(("127.0.0.1", 0), Conversation)
        self.address = f"127.0.0.1:{self.server_address[1]}"
        self.answer: Json = {}
        self.calls: list[Json] = []
        threading.Thread(target=self.serve_forever, daemon=True).start()


class Conversation(socketserver.StreamRequestHandler):
    server: Backend

    def handle(self) -> None:
        while request := read(self.rfile, lambda _: True):
            self.server.calls.append(comparable(request, self.server.address))
            answer = self.server.answer
            length = [] if answer["line"][:3] in ["204", "304"] else [("Content-Length", len(answer["body"]))]
            answer = answer | {"headers": [*answer["headers"], *length]}
            self.wfile.write(write(f"HTTP/1.1 {answer['line']}", answer, not request["line"].startswith("HEAD")))


def call(port: int, request: Json, backend: str) -> Json:
    is_head = request["line"].startswith("HEAD")
    length = [("Content-Length", len(request["body"]))] if request["body"] else []
    request = request | {"headers": [("Host", "shop"), *request["headers"], *length]}
    with socket.create_connection(("127.0.0.1", port), REPLY_SECONDS) as connection:
        connection.sendall(write(f"{request['line']} HTTP/1.1", request))
        try:
            reply = read(connection.makefile("rb"), lambda line: not is_head and line[9:12] not in ["204", "304"])
        except (TimeoutError, ValueError):
            reply = None
    return comparable(reply, backend, is_head) if reply else {"line": "no reply", "headers": {}, "body": ""}


def wait_until_ready(server: subprocess.Popen[bytes], port: int) -> None:
    deadline = time.monotonic() + START_SECONDS
    while server.poll() is None and time.monotonic() < deadline:
        try:
            if call(port, {"line": "GET /ready", "headers": [], "body": ""}, "BACKEND")["line"] == "200":
                return
        except ConnectionError:
            pass
        time.sleep(0.3)
    raise SystemExit("the server did not start")


def run(cases: list[Json], command: Callable[[Path], list[str]], port: int) -> list[Json]:
    """What the backend and the caller see in each case. `command` starts a server for a file of routes."""
    ready = {"from": {"uri": "platform-http:/ready", "steps": [{"setBody": {"constant": "yes"}}]}}
    with Backend() as backend, tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "routes.yaml")
        routes = [f"- {json.dumps(route, ensure_ascii=False)}\n" for route in [*(it["route"] for it in cases), ready]]
        file.write_text("".join(routes).replace("BACKEND", backend.address), encoding="utf-8")
        with subprocess.Popen(command(file), stdout=subprocess.DEVNULL) as server:
            try:
                wait_until_ready(server, port)
                seen = []
                for case in cases:
                    backend.answer, backend.calls = case["answer"], []
                    reply = call(port, case["request"], backend.address)
                    seen.append({"calls": backend.calls, "reply": reply})
                return seen
            finally:
                server.kill()
                backend.shutdown()

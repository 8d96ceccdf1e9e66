"""Runs a binary's operator against a scripted API server on loopback, and saves the bundle that it writes."""

import json
import subprocess
import sys
import tempfile
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from queue import Queue
from urllib.parse import parse_qs, urlsplit

Json = dict[str, object]


def resource(kind: str, name: str, spec: Json) -> Json:
    metadata = {"name": name, "namespace": "shop", "uid": name, "generation": 1, "resourceVersion": "1"}
    return {"apiVersion": "sarban.dev/v1alpha1", "kind": kind, "metadata": metadata, "spec": spec}


def throw_if(body: str, exception: str) -> Json:
    throw = {"throwException": {"exceptionType": exception, "message": body}}
    return {"simple": f"${{body}} == '{body}'", "steps": [throw]}


def reply(status: int, simple: str) -> list[Json]:
    return [{"setHeader": {"name": "CamelHttpResponseCode", "constant": str(status)}}, {"setBody": {"simple": simple}}]


def channel(name: str, redeliveries: int) -> Json:
    policy = {"maximumRedeliveries": redeliveries, "redeliveryDelay": "1ms"}
    options = {"deadLetterUri": "direct:dead", "useOriginalMessage": True, "redeliveryPolicy": policy}
    return resource("ErrorHandler", name, {"deadLetterChannel": options})


REFUNDS = """<routes>
  <route id="refunds" routeConfigurationId="patient">
    <from uri="platform-http:/refunds"/>
    <throwException exceptionType="java.io.IOException" message="no refunds"/>
  </route>
</routes>"""
ORDER_STEPS = [
    {"convertBodyTo": {"type": "String"}},
    {"choice": {"when": [throw_if("invalid", "com.acme.NoSuchItem"), throw_if("down", "java.io.IOException")]}},
    {"setBody": {"simple": "{{shop}} took ${body} with {{token}}"}},
]
DEAD_STEPS = reply(503, "parked ${body}: ${exception.message}")
ORDERS: Json = {
    "routeConfigurationId": "reject-*",
    "from": {"uri": "platform-http:/orders", "steps": ORDER_STEPS},
    "routes": [{"route": {"id": "dead", "from": {"uri": "direct:dead", "steps": DEAD_STEPS}}}],
    "sources": [{"name": "refunds.xml", "content": REFUNDS}],
    "exceptions": [{"name": "com.acme.NoSuchItem", "extends": "java.lang.IllegalArgumentException"}],
    "properties": {"shop": "Café"},
    "propertiesFrom": [{"secretRef": {"name": "keys"}}],
}
REJECT = {
    "exception": ["java.lang.IllegalArgumentException"],
    "handled": {"constant": "true"},
    "redeliveryPolicy": {"maximumRedeliveries": 0},
    "steps": reply(400, "rejected: ${exception.message}"),
}
# By the last part of the path that lists them. Every other list is empty.
LISTS = {
    "routes": [resource("Route", "orders", ORDERS)],
    "routeconfigurations": [
        resource("RouteConfiguration", "reject-invalid", {"errorHandlerRef": "two-retries", "onException": [REJECT]}),
        resource("RouteConfiguration", "for-refunds", {"id": "patient", "errorHandlerRef": "five-retries"}),
    ],
    "errorhandlers": [channel("two-retries", 2), channel("five-retries", 5)],
}

bundles: Queue[str] = Queue()


class ApiServer(BaseHTTPRequestHandler):
    def do_GET(self) -> None:
        url = urlsplit(self.path)
        if "watch" in parse_qs(url.query):
            threading.Event().wait()  # Nothing ever changes.
        elif url.query:
            self.answer(200, {"metadata": {"resourceVersion": "1"}, "items": LISTS.get(url.path.split("/")[-1], [])})
        else:
            self.answer(404, {"kind": "Status", "status": "Failure", "reason": "NotFound", "code": 404})

    def do_PATCH(self) -> None:
        body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        if "/configmaps/" in self.path:
            bundles.put(body["data"]["bundle.json"])
        self.answer(200, body)

    def do_POST(self) -> None:
        self.do_PATCH()  # Events are posted.

    def answer(self, status: int, body: object) -> None:
        self.send_response(status)
        self.send_header("Content-Type", "application/json")
        self.end_headers()
        self.wfile.write(json.dumps(body).encode())

    def log_message(self, format: str, *args: object) -> None:
        """Requests are not logged."""


def main(binary: str, output: str) -> None:
    server = ThreadingHTTPServer(("127.0.0.1", 0), ApiServer)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    kubeconfig = {
        "clusters": [{"name": "scripted", "cluster": {"server": f"http://127.0.0.1:{server.server_port}"}}],
        "users": [{"name": "scripted", "user": {"token": "unused"}}],
        "contexts": [{"name": "scripted", "context": {"cluster": "scripted", "user": "scripted"}}],
        "current-context": "scripted",
    }
    with tempfile.NamedTemporaryFile("w") as file:
        print(json.dumps(kubeconfig), file=file, flush=True)
        with subprocess.Popen([binary, "operator", "--runner-image=sarban"], env={"KUBECONFIG": file.name}) as operator:
            try:
                Path(output).write_bytes(bundles.get(timeout=60).encode())
            finally:
                operator.kill()


if __name__ == "__main__":
    main(*sys.argv[1:])

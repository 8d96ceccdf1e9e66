"""Makes random cases: a route, the request that a caller sends to it, and the backend's answer.

Bytes are held as text in ISO 8859-1, so that JSON can carry them. `BACKEND` stands for the backend's host and port.
"""

import gzip
import random
import zlib
from typing import Any
from urllib.parse import quote, quote_plus

Json = dict[str, Any]

FORM = "application/x-www-form-urlencoded"
WAYS = ["to", "toD", "enrich", "recipientList", "routingSlip"]
WORDS = ["a", "orders", "7", "v1.2", "x-y_z", "Items", "42"]
MARKS = [*" !\"#$%&'()*+,/:;<=>?@[\\]^`{|}~", "é", "€", "日"]
ESCAPES = ["%20", "%2F", "%2f", "%41", "%7E", "%2B", "%25", "%26", "%3D", "%3F", "%23", "%3B", "%C3%A9", "%2520"]
TEXTS = ["hello", "two words", '{"id": 7}', "<a>1</a>", "café", "Grüße, 5 €", "line\r\nbreak", "日本語", "a=b&c"]
CHARSETS = ["UTF-8", "utf-8", "ISO-8859-1", "windows-1252", "UTF-16BE", "US-ASCII", "Shift_JIS"]
TYPES = ["text/plain", "application/json", "application/xml", "application/octet-stream"]
STATUSES = [201, 202, 204, 206, 301, 302, 304, 400, 401, 404, 409, 429, 500, 503]
REQUEST_HEADERS = [
    ("X-Id", "17"),
    ("x-list", "a, b;q=0.5"),
    ("X-Empty", ""),
    ("X-Quoted", '"a b" \\ c'),
    ("Accept", "application/json"),
    ("Accept-Language", "de"),
    ("Accept-Encoding", "gzip"),
    ("Authorization", "Bearer abc"),
    ("Cookie", "s=1; t=2"),
    ("User-Agent", "caller/1"),
    ("If-None-Match", '"v1"'),
    ("Range", "bytes=0-3"),
    ("Referer", "http://shop/"),
    ("Content-Language", "fr"),
    ("ETag", '"mine"'),
    ("Via", "1.1 edge"),
    ("Pragma", "no-cache"),
    ("Cache-Control", "no-cache"),
    ("X-Forwarded-For", "192.0.2.1"),
    ("CamelHttpPath", "/planted"),
    ("Content-Disposition", 'attachment; filename="men\xfc.pdf"'),
    ("X-Name", "Ren\xc3\xa9"),
]
ANSWER_HEADERS = [
    ("X-Id", "99"),
    ("X-Answer", "yes, no"),
    ("ETag", '"v2"'),
    ("Last-Modified", "Tue, 01 Sep 2026 10:00:00 GMT"),
    ("Server", "backend"),
    ("Vary", "Accept"),
    ("Retry-After", "0"),
    ("Set-Cookie", "s=3; Path=/"),
    ("WWW-Authenticate", 'Basic realm="b"'),
    ("Content-Language", "en"),
    ("Cache-Control", "max-age=60"),
    ("Warning", '199 - "old"'),
    ("CamelFileName", "planted"),
    ("Content-Disposition", 'inline; filename="\xe9t\xe9.txt"'),
    ("X-City", "K\xc3\xb6ln"),
]
OPTIONS = [
    "throwExceptionOnFailure=false",
    "throwExceptionOnFailure=false",
    "okStatusCodeRange=200-404",
    "httpMethod=POST",
    "httpMethod=PUT",
    "httpMethod=GET",
    "getWithBody=true",
    "deleteWithBody=true",
    "copyHeaders=false",
    "skipRequestHeaders=true",
    "skipResponseHeaders=true",
    "skipControlHeaders=true",
    "ignoreResponseBody=true",
    "preserveHostHeader=true",
]
SHOWN = ["CamelHttpMethod", "CamelHttpPath", "CamelHttpQuery", "CamelHttpRawQuery", "CamelHttpUri", "id", "q", "name"]
SHOWN += ["CamelHttpResponseCode", "CamelHttpResponseText", "X-Id", "Content-Disposition", "Content-Encoding", "ETag"]


def set_header(name: str, value: str) -> Json:
    return {"setHeader": {"name": name, "expression": {"constant": {"expression": value}}}}


def set_body(template: str) -> Json:
    return {"setBody": {"expression": {"simple": {"expression": template}}}}


class Generator(random.Random):
    def chance(self, share: float) -> bool:
        return self.random() < share

    def word(self, without: str = "") -> str:
        """Text for a route: plain, or with a mark or an escape inside."""
        marks = [mark for mark in MARKS if mark not in without]
        inside = self.choices(["", self.choice(marks), self.choice(ESCAPES)], [70, 20, 10])[0]
        return self.choice(WORDS) + (inside + self.choice(["x", "z9"]) if inside else "")

    def sent_word(self, without: str) -> str:
        """Text for a request line. Now and then a mark is left unescaped, as careless callers do."""
        word = self.word()
        unescaped = "".join(mark for mark in MARKS if mark.isascii() and mark not in without + " #%")
        return quote(word, safe=unescaped if self.chance(0.4) else "")

    def path(self, without: str = "") -> str:
        segments = "".join(f"/{self.word(without)}" for _ in range(self.choice([1, 1, 2])))
        return segments + ("/" if self.chance(0.15) else "")

    def query(self, without: str = "") -> str:
        names = self.sample(["k", "lang", "page", "z"], self.choice([1, 1, 2]))
        names = names if self.chance(0.15) else sorted(names)
        names += names[-1:] if self.chance(0.05) else []
        return "&".join(name + self.choices([f"={self.word(without)}", "=", ""], [90, 5, 5])[0] for name in names)

    def typed_body(self) -> tuple[list[tuple[str, str]], bytes]:
        """A body with the headers that describe it."""
        charset = self.choice(CHARSETS) if self.chance(0.4) else None
        body = self.choice(TEXTS).encode(charset or "utf-8", "replace") if self.chance(0.93) else self.randbytes(6)
        parameter = self.choice(["; charset={}", ";charset={}", '; charset="{}"']).format(charset) if charset else ""
        headers = [("Content-Type", self.choice(TYPES) + parameter)] if charset or self.chance(0.8) else []
        return headers, body

    def packed(self, headers: list[tuple[str, str]], body: bytes) -> bytes:
        coding = self.choice(["gzip", "gzip", "x-gzip", "deflate", "GZIP", "identity"])
        headers.append(("Content-Encoding", coding))
        return {"identity": body, "deflate": zlib.compress(body)}.get(coding, gzip.compress(body, mtime=0))

    def form(self) -> tuple[list[tuple[str, str]], bytes]:
        charset = self.choice([None, None, "UTF-8", "ISO-8859-1"])
        names = self.choices(["name", "q", "note", "tag"], k=self.randint(1, 3))
        escape = self.choice([quote, quote_plus])
        fields = [f"{name}={escape(self.word().encode(charset or 'utf-8', 'replace'), safe='')}" for name in names]
        return [("Content-Type", FORM + (f"; charset={charset}" if charset else ""))], "&".join(fields).encode()

    def some(self, headers: list[tuple[str, str]]) -> list[tuple[str, str]]:
        chosen = self.sample(headers, self.choice([0, 1, 1, 2, 3]))
        return chosen + ([("X-Twice", "1"), ("X-Twice", "2")] if self.chance(0.04) else [])

    def request(self, name: str, has_id: bool) -> Json:
        target = f"/{name}"
        if has_id:
            target += "/" + self.sent_word("/?")
        else:
            for _ in range(self.choice([0, 1, 1, 2])):
                target += self.choices(["/", "//", "/./", "/up/../"], [91, 3, 3, 3])[0] + self.sent_word("/?")
            target += "/" if self.chance(0.1) else ""
        if self.chance(0.45):
            names = self.choices(["q", "name", "sort", "k", "a.b"], k=self.choices([0, 1, 2], [4, 66, 30])[0])
            values = [self.choices([f"={self.sent_word('&')}", "=", ""], [90, 5, 5])[0] for _ in names]
            target += "?" + "&".join(name + value for name, value in zip(names, values, strict=True))
        method = self.choices(["GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS"], [36, 36, 10, 4, 7, 4, 3])[0]
        headers: list[tuple[str, str]] = []
        body = b""
        if method == "POST" and self.chance(0.2):
            headers, body = self.form()
        elif self.chance(0.92 if method in ["POST", "PUT", "PATCH"] else 0.0 if method == "HEAD" else 0.1):
            headers, body = self.typed_body()
            body = self.packed(headers, body) if self.chance(0.05) else body
        headers += self.some(REQUEST_HEADERS)
        return {"line": f"{method} {target}", "headers": headers, "body": body.decode("latin-1")}

    def answer(self) -> Json:
        status = 200 if self.chance(0.65) else self.choice(STATUSES)
        headers: list[tuple[str, str]] = []
        body = b""
        if status not in [204, 304] and self.chance(0.92):
            headers, body = self.typed_body()
            body = self.packed(headers, body) if self.chance(0.15) else body
        headers += [("Location", "/moved?to=a%20b")] if status in [201, 301, 302] else []
        headers += self.some(ANSWER_HEADERS)
        return {"line": f"{status} Said", "headers": headers, "body": body.decode("latin-1")}

    def call(self, bridges: bool, has_id: bool) -> list[Json]:
        way = self.choice(WAYS)
        # These would end the part, the list of recipients, or start a placeholder or a function.
        without = "?&{}" + ("," if way in ["recipientList", "routingSlip"] else "")
        uri = "http://BACKEND" + self.choices(["", "/", self.path(without)], [20, 5, 75])[0]
        query = [self.query(without)] if self.chance(0.3) else []
        if has_id and way != "to" and self.chance(0.8):
            if self.chance(0.7):
                uri = uri.rstrip("/") + "/${header.id}"
            else:
                query.append("zid=${header.id}")
        query += ["bridgeEndpoint=true"] if bridges else []
        query += [self.choice(OPTIONS)] if self.chance(0.4) else []
        uri += "?" + "&".join(query) if query else ""
        if way in ["to", "toD"] and (way == "to" or self.chance(0.9)):
            return [{way: {"uri": uri}}]
        if self.chance(0.1) or way == "toD":
            # The scheme is not written in the step, so Camel takes the URI as it does under `to`.
            computed = {"setProperty": {"name": "target", "expression": {"simple": {"expression": uri}}}}
            uri = "${exchangeProperty.target}"
            return [computed, {way: {"uri": uri} if way == "toD" else {"expression": {"simple": {"expression": uri}}}}]
        return [{way: {"expression": {"simple" if "${" in uri or self.chance(0.5) else "constant": {"expression": uri}}}}]

    def preparation(self, bridges: bool, has_form: bool) -> list[Json]:
        steps: list[Json] = []
        if self.chance(0.1 if bridges else 0.96):
            steps.append({"removeHeaders": {"pattern": self.choice(["CamelHttp*"] * 3 + ["CamelHttpUri"])}})
        for share, name, value in [
            (0.18, "CamelHttpPath", self.choices([self.path(), self.path()[1:], "/", ""], [60, 30, 5, 5])[0]),
            (0.14, "CamelHttpQuery", self.query() if self.chance(0.95) else ""),
            (0.04, "CamelHttpRawQuery", self.query()),
            (0.08, "CamelHttpUri", "http://BACKEND" + self.path() + (f"?{self.query()}" if self.chance(0.3) else "")),
            (0.12, "CamelHttpMethod", self.choice(["GET", "POST", "POST", "PUT", "DELETE", "PATCH"])),
            (0.15, "X-Route", self.word()),
            (0.12, "Content-Type", self.choice(TYPES) + self.choice(["", f"; charset={self.choice(CHARSETS)}"])),
        ]:
            steps += [set_header(name, value)] if self.chance(share) else []
        if self.chance(0.7 if has_form else 0.3):
            steps.append(set_body(self.choice([*TEXTS[:6], "got ${header.name}.", "<${body}>" if not has_form else "x"])))
            steps += [set_header("Content-Encoding", "gzip")] if self.chance(0.1) else []
        return steps

    def showing(self) -> Json:
        return set_body("|" + "".join(f"${{header.{name}}}|" for name in self.sample(SHOWN, 3)))

    def ending(self) -> list[Json]:
        steps = self.choices([[], [set_body("<${body}>")], [self.showing()], [set_body("${null}")]], [55, 22, 20, 3])[0]
        for share, name, value in [
            (0.05, "CamelHttpResponseCode", self.choice(["200", "201", "404", "500"])),
            (0.08, "Content-Type", self.choice(["text/plain", "text/plain; charset=UTF-8"])),
            (0.02, "Cache-Control", "no-store"),
        ]:
            steps += [set_header(name, value)] if self.chance(share) else []
        return steps

    def case(self, name: str) -> Json:
        has_id, bridges = self.chance(0.35), self.chance(0.55)
        request = self.request(name, has_id)
        has_form = any(value.startswith(FORM) for _, value in request["headers"])
        if self.chance(0.1):
            steps = [self.showing() if has_form or self.chance(0.6) else set_body("<${body}>")]
        else:
            calls = self.call(bridges, has_id)
            if self.chance(0.15):
                calls += [set_body(self.choice(TEXTS[:6]))] if self.chance(0.5) else []
                calls += self.call(bridges, has_id)
            if self.chance(0.2):
                shown = set_body("${exception.statusCode} ${exception.uri} <${exception.responseBody}>")
                catch = {"exception": ["org.apache.camel.http.base.HttpOperationFailedException"], "steps": [shown]}
                calls = [{"doTry": {"steps": calls, "doCatch": [catch]}}]
            steps = self.preparation(bridges, has_form) + calls + self.ending()
        uri = f"platform-http:/{name}" + ("/{id}" if has_id else "?matchOnUriPrefix=true")
        return {"name": name, "route": {"from": {"uri": uri, "steps": steps}}, "request": request, "answer": self.answer()}


def generate(seed: int, count: int) -> list[Json]:
    generator = Generator(seed)
    return [generator.case(f"c{number:05}") for number in range(count)]

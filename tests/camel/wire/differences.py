"""The differences that docs/endpoints.md lists under "Differences from Camel", as rules over a case.

Most rules undo their one difference in a copy of what was seen, and all the rest must then be equal. Those in
`DIVERGING` are for cases in which Camel fails a step or calls another URL, so that nothing after it can be compared.
"""

import copy
import gzip
import json
import re
import zlib
from collections.abc import Callable, Iterator
from typing import Any
from urllib.parse import parse_qsl, unquote

from cases import FORM

Json = dict[str, Any]


class Pair:
    """A case, with what was seen on Camel and on Sarban."""

    def __init__(self, case: Json, seen: Json) -> None:
        self.request: Json = case["request"]
        self.answer: Json = case["answer"]
        self.route = json.dumps(case["route"], ensure_ascii=False)
        self.camel: Json = copy.deepcopy(case["expect"])
        self.sarban: Json = copy.deepcopy(seen)
        self.target: str = self.request["line"].split(" ")[1]
        self.sent = {name.lower(): value for name, value in self.request["headers"]}
        self.answered = {name.lower(): value for name, value in self.answer["headers"]}
        is_form = self.sent.get("content-type", "").startswith(FORM)
        self.fields = [name for name, _ in parse_qsl(self.request["body"])] if is_form else []

    def calls(self) -> Iterator[tuple[Json, Json]]:
        return zip(self.camel["calls"], self.sarban["calls"], strict=False)

    def replies(self) -> tuple[Json, Json]:
        return self.camel["reply"], self.sarban["reply"]

    def messages(self) -> list[tuple[Json, Json]]:
        return [*self.calls(), self.replies()]

    def uris(self) -> list[str]:
        """The endpoints that the route calls, with the path parameter filled in."""
        text = re.sub(r'"CamelHttpUri", "expression": .*?\}\}', "", self.route)
        uris = [json.loads(uri) for uri in re.findall(r'"http://BACKEND(?:[^"\\]|\\.)*"', text)]
        return [uri.replace("${header.id}", unquote(self.target.split("?")[0].split("/")[-1])) for uri in uris]

    def first_call_not_made(self) -> str | None:
        made = len(self.camel["calls"])
        return str(self.sarban["calls"][made]["line"]) if made < len(self.sarban["calls"]) else None

    def first_other_target(self) -> tuple[str, str] | None:
        return next(((a["line"], b["line"]) for a, b in self.calls() if a["line"] != b["line"]), None)


def query_order(pair: Pair) -> None:
    for camel, sarban in pair.calls():
        start, mark, query = sarban["line"].partition("?")
        ordered = "&".join(sorted(query.split("&"), key=lambda parameter: parameter.split("=")[0]))
        if query != ordered and camel["line"] == start + mark + ordered:
            sarban["line"] = camel["line"]
            pair.sarban["reply"]["body"] = pair.sarban["reply"]["body"].replace(query, ordered)


def header_charset(pair: Pair) -> None:
    for camel, sarban in pair.messages():
        for name in sarban["headers"].keys() - pair.sent.keys() - pair.answered.keys():
            if sarban["headers"][name] != camel["headers"].get(name):
                texts = [value.encode("latin-1").decode("utf-8", "replace") for value in sarban["headers"][name]]
                sarban["headers"][name] = [text.encode("latin-1", "replace").decode("latin-1") for text in texts]


def form_fields(pair: Pair) -> None:
    parameters = [name for name, _ in parse_qsl(pair.target.partition("?")[2], keep_blank_values=True)]
    for camel, sarban in pair.calls():
        for name in pair.fields:
            camel["headers"].pop(name, None)
            if name in parameters:
                sarban["headers"].pop(name, None)


def form_charset(pair: Pair) -> None:
    """Camel reads a form as UTF-8 whatever it names, and a header then shows `?` for what it could not read."""
    camel, sarban = pair.replies()
    for name in pair.fields if pair.sent.get("content-type", "").endswith("ISO-8859-1") else []:
        spoiled = [value.replace("\xe9", "?") for value in sarban["headers"].get(name, [])]
        if spoiled == camel["headers"].get(name):
            sarban["headers"][name] = spoiled


def repeated_header(pair: Pair) -> None:
    for _, sarban in pair.calls():
        for name, values in sarban["headers"].items():
            sarban["headers"][name] = [f"[{', '.join(values)}]"] if len(values) > 1 else values


def failure_status(pair: Pair) -> None:
    camel, sarban = pair.replies()
    is_failure = camel["headers"].get("content-type") == ["text/plain;charset=utf-8"] and not camel["body"]
    if is_failure and sarban["line"] == "500" and camel["line"] < "300":
        sarban["line"] = camel["line"]


def reply_charset(pair: Pair) -> None:
    camel, sarban = pair.replies()
    named = re.search("charset=([^;]+)", sarban["headers"].get("content-type", [""])[0])
    if named and camel["body"] != sarban["body"]:
        text = camel["body"].encode("latin-1").decode("utf-8", "replace")
        parts = [part.encode(named[1], "replace").decode("latin-1") for part in text.split("BACKEND")]
        if "BACKEND".join(parts) == sarban["body"]:
            sarban["body"] = camel["body"]


def cache_control(pair: Pair) -> None:
    bridges = "bridgeEndpoint=true" in pair.route
    for _, sarban in list(pair.calls())[:1]:
        if bridges and sarban["headers"].get("cache-control") == [pair.sent.get("cache-control")]:
            del sarban["headers"]["cache-control"]
    reply = pair.sarban["reply"]["headers"]
    is_bridged = bridges and reply.get("cache-control") == [pair.answered.get("cache-control")]
    if is_bridged or ('"Cache-Control"' in pair.route and reply.get("cache-control") == ["no-store"]):
        del reply["cache-control"]


def head_length(pair: Pair) -> None:
    camel, sarban = pair.replies()
    if pair.request["line"].startswith("HEAD") and "content-length" not in camel["headers"]:
        sarban["headers"].pop("content-length", None)


def escaped_target(pair: Pair) -> None:
    camel, sarban = pair.replies()
    path, mark, query = pair.target.partition("?")
    escapes = {"<": "%3C", ">": "%3E"}
    pieces = [(piece, escapes | {"`": "%60"}) for piece in path.split("/")] + [(mark + query, escapes | {'"': "%22"})]
    for piece, table in pieces:
        piece = piece.removeprefix("?")
        escaped = "".join(table.get(character, character) for character in piece)
        if escaped != piece and camel["body"] != sarban["body"]:
            camel["body"], sarban["body"] = (it["body"].replace(escaped, piece) for it in (camel, sarban))


def unpacked_request(pair: Pair) -> None:
    """Where Camel has the packed bytes, or text that is made of them, Sarban has the content."""
    coding, packed = pair.sent.get("content-encoding", "identity"), pair.request["body"].encode("latin-1")
    if coding == "identity":
        return
    content = (zlib.decompress if coding == "deflate" else gzip.decompress)(packed).decode("latin-1")
    shows = "${body}" in pair.route or "${header.Content-Encoding}" in pair.route
    for camel, sarban in pair.messages():
        is_labelled = camel["headers"].get("content-encoding") == [coding] and "content-encoding" not in sarban["headers"]
        if is_labelled:
            del camel["headers"]["content-encoding"]
        if shows or sarban["body"] == content or camel["body"] == f"gzip of {sarban['body']}":
            camel["body"] = sarban["body"]


def form_is_still_a_map(pair: Pair) -> bool:
    if not pair.fields:
        return False
    made = len(pair.camel["calls"])
    unsent = [*pair.sarban["calls"], pair.sarban["reply"]][made]["body"] if made <= len(pair.sarban["calls"]) else ""
    is_map = unsent == pair.request["body"] or unsent.startswith(f"{{{pair.fields[0]}=")
    return is_map and pair.camel["reply"]["body"] in ["", "Internal Server Error"]


def bracket_in_path(pair: Pair) -> bool:
    paths = [pair.target, *map(unquote, pair.uris()), *re.findall(r'"CamelHttp(?:Path|Uri)", (.*?)\}\}', pair.route)]
    return pair.first_call_not_made() is not None and any(re.match(r"[^?]*[][]", path) for path in paths)


def escaped_delimiter(pair: Pair) -> bool:
    other = pair.first_other_target()
    if other is None:
        return False
    (camel_path, _, camel_query), (path, _, query) = (line.partition("?") for line in other)
    read_early = parse_qsl(query.replace("%26", "&").replace("%2B", "+"), keep_blank_values=True)
    in_query = any(re.search(r"\?.*%(26|2B)", uri) for uri in pair.uris()) and camel_path == path
    in_query = in_query and sorted(read_early) == sorted(parse_qsl(camel_query, keep_blank_values=True))
    in_path = any(re.match(r"[^?]*%3F", uri) for uri in pair.uris()) and "%3F" in path
    return in_query or (in_path and camel_path.startswith(path.split("%3F")[0]) and "%3F" not in camel_path)


def repeated_option(pair: Pair) -> bool:
    camel, sarban = pair.first_other_target() or ("", "")
    return bool(re.search(r"[?&](\w+)=%5B.*%2C\+.*%5D", camel) and re.search(r"[?&](\w+)=[^&]*&\1=", sarban))


def dynamic_skips_control_headers(pair: Pair) -> bool:
    camel, _ = pair.first_other_target() or ("", "")
    dynamic_uris = re.findall(r'"(?:toD|enrich)": [^/]*"http://BACKEND((?:[^"\\]|\\.)*)"', pair.route)
    return camel.endswith(" /") and any("skipControlHeaders" in uri for uri in dynamic_uris)


UNDONE: dict[str, Callable[[Pair], None]] = {
    "the endpoint's query is not sorted": query_order,
    "form fields do not travel on as headers": form_fields,
    "header values that the route makes are UTF-8": header_charset,
    "a form is read in the charset that it names": form_charset,
    "a repeated header stays repeated in a call": repeated_header,
    "a failure is not answered with a 2xx": failure_status,
    "Cache-Control is sent": cache_control,
    "the answer to HEAD has Content-Length": head_length,
    "a quote or an angle bracket is escaped in the CamelHttp headers": escaped_target,
    "a compressed request is unpacked": unpacked_request,
    "a text reply is in the charset that it names": reply_charset,
}
DIVERGING: dict[str, Callable[[Pair], bool]] = {
    "a form that is still a map is sent": form_is_still_a_map,
    "a bracket in a path is sent": bracket_in_path,
    "an escaped delimiter in an endpoint stays escaped": escaped_delimiter,
    "a repeated option of toD stays repeated": repeated_option,
    "toD with skipControlHeaders keeps its path and query": dynamic_skips_control_headers,
}


def explain(case: Json, seen: Json) -> list[str]:
    """The listed differences that account for all that differs. Empty if they do not."""
    pair, kinds = Pair(case, seen), []
    for kind, undo in UNDONE.items():
        before = copy.deepcopy((pair.camel, pair.sarban))
        undo(pair)
        kinds += [kind] if before != (pair.camel, pair.sarban) else []
        if pair.camel == pair.sarban:
            return kinds
    return [f"{kind} (not compared further)" for kind, holds in DIVERGING.items() if holds(pair)][:1]

"""Camel contexts that serve or call REST, and the requests to make of each."""

from typing import Any

Json = dict[str, Any]
JSON = "application/json"
SELF = "http://127.0.0.1:{{port}}"


def call(target: str, body: str = "", kind: str | None = None, **headers: str) -> Json:
    return {"target": target, "headers": headers | ({"Content-Type": kind} if kind else {}), "body": body}


def route(uri: str, *steps: Json) -> Json:
    return {"from": {"uri": uri, "steps": list(steps)}}


def say(text: str) -> Json:
    return {"setBody": {"simple": text}}


def header(name: str, value: str) -> Json:
    return {"setHeader": {"name": name, "constant": value}}


def served(method: str, name: str, *steps: Json, path: str = "", **options: object) -> list[Json]:
    """An operation at /NAME, and the route behind it."""
    operation = {"path": f"/{name}{path}", "to": f"direct:{name}", **options}
    return [{"rest": {method: [operation]}}, route(f"direct:{name}", *steps)]


def configured(**options: object) -> Json:
    return {"restConfiguration": {"component": "platform-http", **options}}


KEEP = {"setProperty": {"name": "seen", "constant": "yes"}}
FAIL = {"throwException": {"exceptionType": "java.lang.IllegalStateException", "message": "no"}}
TEXT = header("Content-Type", "text/plain")
AS_MAP: list[Json] = [{"setBody": {"constant": '{"a":[1,2]}'}}, {"unmarshal": {"json": {}}}]
PARAMETERS = [
    {"name": "q", "type": "query", "required": True},
    {"name": "size", "type": "query", "required": False, "defaultValue": "10"},
    {"name": "sort", "type": "query", "required": False, "allowableValues": [{"value": "up"}, {"value": "down"}]},
    {"name": "Tenant", "type": "header", "required": True},
]
SHOW_PARAMETERS = say("${header.q} ${header.size} ${header.sort}")
SHOW_PATH = say("${header.CamelHttpMethod} path=${header.CamelHttpPath} q=${header.CamelHttpQuery} a=${header.a}")
SHOW_REQUEST = say(
    "${header.CamelHttpMethod} ${header.CamelHttpUri} id=${header.id} "
    "type=${header.Content-Type} body=${bodyAs(String)}"
)

BINDING: Json = {
    "name": "binding",
    "routes": [
        configured(bindingMode="json", contextPath="/api"),
        *served("post", "echo", KEEP),
        *served("post", "field", say("${body[name]}")),
        *served("post", "list", KEEP, type="java.util.HashMap[]"),
        *served("post", "typed", KEEP, type="java.util.HashMap"),
        *served("post", "off", KEEP, bindingMode="off"),
        *served("post", "empty", KEEP, enableNoContentResponse=True),
        *served("post", "error", header("CamelHttpResponseCode", "404"), say("gone")),
        *served("post", "bound", header("CamelHttpResponseCode", "404"), skipBindingOnErrorCode=False),
        *served("post", "fails", FAIL),
        *served("get", "map", *AS_MAP),
        *served("get", "text", say("plain"), TEXT),
        *served("get", "produces", say("plain"), produces="text/plain"),
        *served("get", "vendor", *AS_MAP, produces="application/vnd.shop+json"),
        *served("get", "stops", *AS_MAP, {"stop": {}}),
        *served("get", "nothing", KEEP),
    ],
    "calls": [
        *(call("POST /api/echo", '{ "a": 1.50, "b": [null] }', kind) for kind in (JSON, None)),
        *(call("POST /api/echo", body, JSON) for body in ("7", "null", "{broken", "[]")),
        call("POST /api/echo", "{}", JSON, Accept="text/xml"),
        call("POST /api/field", '{"name": "Zoë"}', JSON),
        *(call(f"POST /api/{name}", body, JSON) for name in ("list", "typed") for body in ("[{ }]", "{ }")),
        *(call(f"POST /api/{name}", '{ "a": 1 }', JSON) for name in ("off", "empty", "error", "bound", "fails")),
        *(call("POST /api/empty", body, JSON) for body in ("[ ]", "{ }")),
        *(call(f"GET /api/{name}") for name in ("map", "text", "produces", "vendor", "stops", "nothing")),
    ],
}

HANDLED = {
    "name": "handled failures",
    "routes": [
        {
            "onException": {
                "exception": ["com.fasterxml.jackson.core.JsonParseException"],
                "handled": {"constant": "true"},
                "steps": [header("CamelHttpResponseCode", "422"), TEXT, say("not JSON")],
            }
        },
        {
            "onException": {
                "exception": ["java.lang.IllegalStateException"],
                "handled": {"constant": "true"},
                "steps": AS_MAP,
            }
        },
        configured(bindingMode="json", dataFormatProperty=[{"key": "prettyPrint", "value": "true"}]),
        *served("post", "fails", FAIL),
    ],
    "calls": [call("POST /fails", body, JSON) for body in ("{broken", "{}")],
}

VALIDATION = {
    "name": "validation",
    "routes": [
        configured(clientRequestValidation=True, bindingMode="json"),
        configured(bindingMode="off"),
        *served("get", "find", SHOW_PARAMETERS, param=PARAMETERS),
        *served("get", "lax", SHOW_PARAMETERS, param=PARAMETERS, clientRequestValidation=False),
        *served("get", "unsaid", SHOW_PARAMETERS, param=[{"name": "q", "type": "query"}]),
        *served("get", "template", SHOW_PARAMETERS, path="?size={size}"),
        *served("post", "body", KEEP, param=[{"name": "body", "type": "body", "required": True}]),
        *served("post", "bound", KEEP, bindingMode="json"),
    ],
    "calls": [
        *(call(f"GET /find{query}", Tenant="t") for query in ("", "?q=a", "?q=", "?q=a&size=3&sort=up", "?q=a&sort=x")),
        call("GET /find?q=a&sort=up&sort=down", Tenant="t"),
        *(call(f"GET /{target}") for target in ("find?q=a", "lax?sort=x", "unsaid", "template", "template?size=4")),
        *(call("POST /body", body, JSON) for body in ("", "{ }", "{broken")),
        call("POST /body", "{broken", "text/plain"),
        *(call("POST /bound", "{broken", kind) for kind in (JSON, "text/plain")),
    ],
}

SENDS: list[list[Json]] = [
    [{"to": "rest:get:backend/{id}"}],
    [{"to": "rest:delete:backend:/{id}/x?host=127.0.0.1:{{port}}"}],
    [{"to": "rest:get:backend?queryParameters=RAW(n={id}&o={other?}&f=1)"}],
    [{"to": "rest:get:backend?n={id}"}],
    [say("text"), {"to": "rest:put:backend?produces=text/csv"}],
    [*AS_MAP, {"to": "rest:post:backend?bindingMode=json"}],
    [*AS_MAP, {"to": "rest:post:json?bindingMode=json&outType=java.util.HashMap"}, say("a ${body[sent]}")],
    [*AS_MAP, {"to": "rest:post:json?bindingMode=json"}],
    [{"to": "rest:get:absent"}],
]

ENDPOINTS = {
    "name": "rest endpoints",
    "routes": [
        configured(host="127.0.0.1", port="{{port}}", producerComponent="http"),
        route("rest:get:hello/{me}", say("hello ${header.me}")),
        route("rest:post,put:shop:/{id}?consumes=application/json", say("stored ${header.id}")),
        route("platform-http:/backend?matchOnUriPrefix=true", SHOW_REQUEST, TEXT),
        route("platform-http:/json", TEXT, say('{"sent": ${bodyAs(String)}}'), header("Content-Type", JSON)),
        *(
            route(f"platform-http:/call/{number}", {"removeHeaders": "CamelHttp*"}, *steps)
            for number, steps in enumerate(SENDS)
        ),
    ],
    "calls": [
        call("GET /hello/you"),
        *(call(f"{method} /shop/7", "{}", JSON) for method in ("POST", "PUT")),
        *(call(f"GET /call/{number}?id=7") for number in range(len(SENDS))),
    ],
}


def server(scheme: str, failure: str | None) -> Json:
    """`failure` is the exception that the scheme's producer raises. Camel 4 has no producer for `jetty`."""
    at = f"{scheme}:{SELF}"
    routes = [
        route(f"{at}/show?matchOnUriPrefix=true", SHOW_PATH, TEXT),
        route(f"{at}/uri", say("${header.CamelHttpUri} ${header.CamelHttpUrl}"), TEXT),
        route(f"{at}/form?httpMethodRestrict=POST", say("${header.a} ${bodyAs(String)}"), TEXT),
        route(f"{at}/teapot", header("CamelHttpResponseCode", "418"), say("tea"), TEXT),
    ]
    calls = [call(f"GET {target}") for target in ("/show", "/show/b/c?a=1", "/uri?a=1")]
    calls += [call("GET /teapot"), call("POST /form", "a=1&b=2", "application/x-www-form-urlencoded")]
    if failure:
        caught = {"exception": [failure], "steps": [say("caught ${exception.statusCode}"), TEXT]}
        routes += [
            route(f"{at}/proxy?matchOnUriPrefix=true", {"to": f"{at}/show"}),
            route(f"{at}/try", {"doTry": {"steps": [{"to": f"{at}/teapot"}], "doCatch": [caught]}}),
        ]
        calls += [call("GET /proxy/b/c"), call("GET /try")]
    return {"name": scheme, "routes": routes, "calls": calls}


def operations_on(scheme: str) -> Json:
    routes = [
        {"restConfiguration": {"component": scheme, "host": "127.0.0.1", "port": "{{port}}", "contextPath": "/api"}},
        *served("get", "plain", SHOW_PATH, TEXT),
        *served("get", "item", say("${header.id}"), TEXT, path="/{id}"),
    ]
    return {"name": f"rest on {scheme}", "routes": routes, "calls": [call("GET /api/plain"), call("GET /api/item/7")]}


DOCUMENT = {
    "name": "document",
    "routes": [
        configured(
            contextPath="/api",
            apiContextPath="/doc",
            apiProperty=[
                {"key": key, "value": value}
                for key, value in {
                    "api.title": "Shop",
                    "api.version": "1.2",
                    "api.description": "Sells.",
                    "api.contact.name": "Ann",
                    "api.license.name": "MIT",
                    "host": "shop.example",
                    "schemes": "https",
                }.items()
            ],
        ),
        {
            "rest": {
                "path": "/orders",
                "description": "Orders",
                "produces": JSON,
                "securityDefinitions": {
                    "apiKey": {"key": "key", "name": "X-Key", "inHeader": True},
                    "basicAuth": {"key": "basic"},
                    "bearerToken": {"key": "token", "format": "JWT"},
                    "oauth2": {
                        "key": "oauth",
                        "flow": "clientCredentials",
                        "tokenUrl": "https://login.example/token",
                        "scopes": [{"key": "read", "value": "Reads"}],
                    },
                },
                "get": [
                    {"id": "find", "description": "Finds", "param": PARAMETERS, "to": "mock:a", "deprecated": True},
                    {
                        "id": "show",
                        "path": "/{id}",
                        "outType": "java.lang.String",
                        "security": [{"key": "oauth", "scopes": "read"}],
                        "responseMessage": [{"code": "404", "message": "None", "header": [{"name": "Why"}]}],
                        "to": "mock:b",
                    },
                    {"path": "/hidden", "apiDocs": False, "to": "mock:c"},
                ],
                "post": [
                    {
                        "id": "add",
                        "consumes": JSON,
                        "type": "java.lang.String",
                        "param": [{"name": "n", "type": "query", "dataType": "integer", "defaultValue": "1"}],
                        "to": "mock:d",
                    }
                ],
            }
        },
    ],
    "calls": [call("GET /api/doc")],
}

CONTEXTS: list[Json] = [
    BINDING,
    HANDLED,
    VALIDATION,
    ENDPOINTS,
    server("jetty", None),
    server("undertow", "org.apache.camel.http.base.HttpOperationFailedException"),
    server("netty-http", "org.apache.camel.component.netty.http.NettyHttpOperationFailedException"),
    *map(operations_on, ("jetty", "undertow", "netty-http")),
    DOCUMENT,
]

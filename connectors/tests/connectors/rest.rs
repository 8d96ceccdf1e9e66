//! The REST DSL, contracts, and the schemes that run on the HTTP server and client.

use sarban_connectors::{HttpServer, components};
use sarban_engine::{Code, Definitions, Diagnostics, Engine, Environment};
use serde_json::{Value, json};

use crate::support::{Routes, assert_refused, assert_target_refused, failure, header, plan};
use crate::wire::{Backend, response};

const RECORDED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/camel/rest/recorded.jsonl");
const JSON: &str = "Content-Type: application/json";

fn with_files(files: &[(&str, &str)]) -> Environment {
    let files = files.iter().map(|(name, text)| ((*name).into(), text.to_string().into())).collect();
    Environment { files, ..Environment::default() }
}

fn diagnostics(source: &str, environment: &Environment) -> Diagnostics {
    let (mut definitions, mut diagnostics) = (Definitions::default(), Diagnostics::default());
    definitions.add_source("routes.yaml", source, &mut diagnostics);
    Engine::new(components(&HttpServer::new())).plan(&definitions, environment, &mut diagnostics);
    diagnostics
}

#[tokio::test]
async fn callers_get_what_they_got_from_camel() {
    let (recorded, mut calls, mut differences) = (std::fs::read_to_string(RECORDED).unwrap(), 0, Vec::new());
    for context in recorded.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let (routes, mut environment) = (Routes::none().await, Environment::default());
        environment.properties.set("port", routes.address.port().to_string());
        let planned = plan(&routes.engine, &context["routes"].to_string(), &environment).unwrap();
        routes.engine.deploy(planned).await;
        for call in context["calls"].as_array().unwrap() {
            let headers = call["headers"].as_object().unwrap().iter();
            let headers =
                Vec::from_iter(headers.map(|(name, it)| format!("{name}: {}", it.as_str().unwrap())));
            let headers = Vec::from_iter(headers.iter().map(String::as_str));
            let reply =
                routes.call(call["target"].as_str().unwrap(), &headers, call["body"].as_str().unwrap()).await;
            let mut seen = json!({
                "status": reply.status(),
                "type": reply.header("content-type").filter(|_| !reply.body.is_empty()),
                "body": reply.text().replace("//shop/", "//127.0.0.1:PORT/"),
            });
            let mut expected = call["expect"].clone();
            if context["name"] == "document" {
                // OpenAPI requires a description of each response, which Camel's `default` lacks.
                let text = expected["body"]
                    .as_str()
                    .unwrap()
                    .replace(r#""default" : { }"#, r#""default": {"description": ""}"#);
                expected["body"] = serde_json::from_str(&text).unwrap();
                seen["body"] = serde_json::from_str(reply.text()).unwrap();
            }
            if seen != expected {
                differences.push(format!("{}: {call} gave {seen}", context["name"]));
            }
            calls += 1;
        }
    }
    assert!(calls > 80 && differences.is_empty(), "{}", differences.join("\n"));
}

#[tokio::test]
async fn the_forms_of_camel_2_and_3_are_served() {
    let routes = Routes::start(
        r#"<beans>
  <restContext id="shop"><rest path="/shop">
    <get uri="/ping"><route id="ping"><transform><constant>pong</constant></transform></route></get>
    <get uri="/items?size={size}&amp;from={from}"><to uri="direct:items"/></get>
    <get uri="/any/{name}"><toD uri="direct:${header.name}"/></get>
    <verb method="PUT" uri="/fails"><route>
      <onException><exception>java.lang.Exception</exception><handled><constant>true</constant></handled>
        <setBody><constant>caught</constant></setBody></onException>
      <throwException exceptionType="java.lang.IllegalStateException" message="no"/>
    </route></verb>
    <get id="items" uri="/sorted" clientRequestValidation="true">
      <param name="by" type="query"><allowableValues><value>age</value><value>name</value></allowableValues></param>
      <to uri="direct:items"/>
    </get>
  </rest></restContext>
  <camelContext>
    <restContextRef ref="shop"/>
    <restConfiguration component="servlet" contextPath="camel"><componentProperty key="async" value="true"/></restConfiguration>
    <route id="items"><from uri="direct:items"/><setBody><simple>size ${header.size}</simple></setBody></route>
  </camelContext>
</beans>"#,
    )
    .await;
    for (target, body) in [
        ("GET /camel/shop/ping", "pong"),
        ("GET /camel/shop/items?size=3", "size 3"),
        ("GET /camel/shop/any/items?size=4", "size 4"),
        ("GET /camel/shop/sorted?by=name&size=5", "size 5"),
        ("PUT /camel/shop/fails", "caught"),
    ] {
        assert_eq!(routes.call(target, &[], "").await.outcome(), (200, body));
    }
    assert_eq!(routes.get("/camel/shop/sorted?by=size").await.status(), 400);
}

#[test]
fn an_inline_route_and_a_query_template_load_without_a_finding() {
    for operation in [
        r#"<get uri="/ping"><route><transform><constant>pong</constant></transform></route></get>"#,
        r#"<get uri="/items?size={size}"><to uri="log:items"/></get>"#,
    ] {
        let file = format!(
            r#"<rests xmlns="http://camel.apache.org/schema/spring"><rest path="/shop">{operation}</rest></rests>"#
        );
        assert_eq!(diagnostics(&file, &Environment::default()).to_string(), "");
    }
}

#[tokio::test]
async fn binding_answers_where_camel_cannot_write_its_reply() {
    let mut environment = Environment::default();
    environment.properties.set("camel.rest.binding-mode", "json");
    environment.properties.set("camel.rest.context-path", "/api");
    let rest = "- rest: {post: [{path: /json, to: 'log:a'}, {path: /auto, bindingMode: auto, to: 'log:a'}]}";
    let routes = Routes::start_with(rest, &HttpServer::new(), &environment).await;
    assert_eq!(
        routes.call("POST /api/json", &["Content-Type: text/plain"], "[ 1 ]").await.outcome(),
        (200, "[1]")
    );
    assert_eq!(routes.call("POST /api/json", &[JSON], "").await.status(), 204);
    assert_eq!(routes.call("POST /api/auto", &[JSON], "[ 1 ]").await.outcome(), (200, "[1]"));
    assert_eq!(
        routes.call("POST /api/auto", &["Content-Type: text/xml"], "<a/>").await.outcome(),
        (200, "<a/>")
    );
}

#[test]
fn what_cannot_be_served_is_unsupported() {
    let rest = "- rest: {get: [{to: 'log:a'}]}";
    let configured = |options: &str| format!("- restConfiguration: {{{options}}}\n{rest}");
    let from = |uri: &str| format!("- from: {{uri: '{uri}', steps: [to: 'log:a']}}");
    for source in [
        configured("bindingMode: json_xml"),
        configured("component: coap"),
        configured("component: jetty, scheme: https"),
        configured("clientResponseValidation: true"),
        configured("bindingMode: json, jsonDataFormat: gson"),
        configured("bindingMode: json, dataFormatProperty: {include: NON_NULL}"),
        configured("component: jetty, endpointProperty: {handlers: login}"),
        from("jetty:https://0.0.0.0:8080/a"),
        from("undertow:ws://0.0.0.0:8080/a"),
        from("servlet:/a?transferException=true"),
    ] {
        let found = diagnostics(&source, &Environment::default());
        assert_eq!(
            Vec::from_iter(found.iter().map(|it| it.problem.code)),
            [Code::Unsupported],
            "{source}: {found}"
        );
    }
    assert_refused(&from("jetty:http://0.0.0.0/a?matchOnUriPrefx=true"), "did you mean `matchOnUriPrefix`");
    assert_refused("- rest: {get: [{path: /a}]}", "needs `to`");
    assert_refused("- rest: {get: [{to: 'log:a', toD: 'log:b'}]}", "one of `to`, `toD` and `route`");
    assert_target_refused("rest:get:orders", "needs the option `host`");
}

#[test]
fn an_address_that_is_not_the_pods_is_said() {
    let said = |source: &str| diagnostics(source, &Environment::default()).to_string();
    let from =
        |address: &str| said(&format!("- from: {{uri: 'jetty:http://{address}/a', steps: [to: 'log:a']}}"));
    assert_eq!(from("0.0.0.0:8080"), "");
    assert!(from("0.0.0.0:9090").contains("port 9090 is not opened"));
    assert!(from("localhost:8080").contains("`localhost` does not keep other hosts out"));
    let configuration = "- restConfiguration: {component: undertow, port: 9090}";
    assert_eq!(said(configuration), "");
    let twice = format!("{configuration}\n- rest: {{get: [{{to: 'log:a'}}], put: [{{to: 'log:a'}}]}}");
    assert_eq!(said(&twice).matches("port 9090 is not opened").count(), 1);
}

#[tokio::test]
async fn a_servlet_is_served_below_its_mapping() {
    let mut environment = Environment::default();
    environment.properties.set("camel.component.servlet.mapping.context-path", "/camel/*");
    let route =
        "- from: {uri: 'servlet:///files?matchOnUriPrefix=true', steps: [setBody: {header: CamelHttpPath}]}";
    let routes = Routes::start_with(route, &HttpServer::new(), &environment).await;
    assert_eq!(routes.get("/camel/files/a/b").await.outcome(), (200, "/a/b"));
}

#[tokio::test]
async fn other_clients_keep_their_options_out_of_the_query() {
    let (routes, backend) = (Routes::none().await, Backend::ok().await);
    let at = backend.address;
    for uri in [
        format!("http4://{at}/a?b=1&httpMethod=PUT&bridgeEndpoint=true"),
        format!("jetty:http://{at}/a?b=1&httpMethod=PUT&httpClient.timeout=60000"),
        format!("netty4-http:http://{at}/a?b=1&httpMethod=PUT&keepAlive=false&tcpNoDelay=true"),
        format!("undertow:{at}/a?b=1&httpMethod=PUT&lazyStartProducer=true&throwExceptionOnFailure=false"),
        format!("rest:put:a?b=1&host={at}&connectTimeout=60000&lazyStartProducer=true"),
    ] {
        assert_eq!(failure(&routes.send(&uri, "x", &[]).await), "", "{uri}");
        assert_eq!(backend.last().line, "PUT /a?b=1 HTTP/1.1", "{uri}");
    }
    assert_eq!(backend.requests().len(), 5);
}

#[tokio::test]
async fn a_value_stays_in_its_segment_and_the_message_keeps_its_headers() {
    let (routes, backend) = (Routes::none().await, Backend::ok().await);
    let uri = format!("rest:get:orders/{{id}}?host={}", backend.address);
    let sent =
        routes.send(&uri, "", &[("id", "a/b?c"), ("CamelHttpUri", "/in"), ("CamelHttpPath", "/in")]).await;
    assert_eq!(backend.last().line, "GET /orders/a%2Fb%3Fc HTTP/1.1");
    let kept = ["id", "CamelHttpPath", "CamelHttpMethod"].map(|name| header(&sent, name));
    assert_eq!(kept, [Some("a/b?c".into()), Some("/in".into()), None]);
    assert!(failure(&routes.send(&uri, "", &[("id", "..")]).await).contains("may not climb out"));
    assert!(failure(&routes.send(&uri, "", &[]).await).contains("no header or variable gives `{id}`"));
    assert_eq!(backend.requests().len(), 1);
}

const CONTRACT: &str = "
openapi: 3.0.3
servers: [{url: '/{version}', variables: {version: {default: v3}}}]
paths:
  /pets:
    get:
      operationId: list
      responses: {'200': {content: {application/json: {example: [{name: Rex}]}}}}
    post:
      operationId: add
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Pet'}}}}
  /pets/{id}:
    parameters: [{name: id, in: path, required: true}]
    get:
      operationId: show
      parameters: [{$ref: 'shared/common.json#/Size'}, {name: view, in: query, required: true}]
      responses: {'200': {content: {application/json: {}}}}
components:
  schemas:
    Pet: {properties: {parent: {$ref: '#/components/schemas/Pet'}}}
";
const COMMON: &str = r#"{"Size": {"name": "size", "in": "query", "schema": {"default": 10}}}"#;

fn pets(options: &str) -> String {
    format!(
        "
- rest: {{bindingMode: json, clientRequestValidation: true, openApi: {{specification: 'classpath:pets.yaml', {options}}}}}
- from: {{uri: direct:add, steps: [setBody: {{simple: 'added ${{body[name]}}'}}]}}
- from: {{uri: direct:show, steps: [setBody: {{simple: '${{header.id}} ${{header.size}}'}}]}}"
    )
}

#[tokio::test]
async fn the_operations_of_a_contract_go_to_their_routes() {
    let environment = with_files(&[("pets.yaml", CONTRACT), ("common.json", COMMON)]);
    let source = pets("missingOperation: mock, apiContextPath: doc");
    assert_eq!(diagnostics(&source, &environment).to_string(), "");
    let routes = Routes::start_with(&source, &HttpServer::new(), &environment).await;
    assert_eq!(routes.get("/v3/pets/7?view=all").await.outcome(), (200, "\"7 10\""));
    assert_eq!(routes.get("/v3/pets/7").await.status(), 400);
    assert_eq!(
        routes.call("POST /v3/pets", &[JSON], r#"{"name": "Tom"}"#).await.outcome(),
        (200, "\"added Tom\"")
    );
    assert_eq!(
        routes.call("POST /v3/pets", &[JSON], "").await.outcome(),
        (400, "The request body is missing.")
    );
    assert_eq!(routes.call("POST /v3/pets", &["Content-Type: text/csv"], "a").await.status(), 415);
    assert_eq!(routes.get("/v3/pets").await.outcome(), (200, r#"[{"name":"Rex"}]"#));
    assert_eq!(routes.get("/v3/doc").await.outcome(), (200, CONTRACT));

    for (mode, is_error) in [("fail", true), ("ignore", false)] {
        let found = diagnostics(&pets(&format!("missingOperation: {mode}")), &environment);
        assert!(found.to_string().contains("no route consumes direct:list, for GET /pets"), "{found}");
        assert_eq!((found.iter().count(), found.has_errors()), (1, is_error));
    }
}

#[test]
fn a_bad_contract_is_refused_with_its_place() {
    let operations = String::from_iter((0..1001).map(|n| format!("  /p{n}: {{get: {{}}}}\n")));
    let shared = String::from_iter((0..99).map(|n| format!("/p{n}: {{$ref: '#/item'}}, ")));
    let example = format!("{{'200': {{content: {{text/plain: {{example: {}}}}}}}}}", "x".repeat(200_000));
    let multiplied = format!("openapi: 3.0.0\nitem: {{get: {{responses: {example}}}}}\npaths: {{{shared}}}");
    for (contract, place, why) in [
        (multiplied.as_str(), "pets.yaml:2:", "limit of 16 MiB"),
        ("openapi: 3.0.0\na: {$ref: '#/b'}\nb: {$ref: '#/a'}", "pets.yaml:2:", "runs in a circle"),
        ("openapi: 3.0.0\nb: {$ref: 'other.yaml#/a'}", "pets.yaml:2:", "runs in a circle"),
        ("openapi: 3.0.0\n\na: {$ref: '../outside.yaml#/a'}", "pets.yaml:3:", "unknown file `outside.yaml`"),
        ("openapi: 3.0.0\na: {$ref: 'http://127.0.0.1:1/remote.json'}", "pets.yaml:2:", "nothing is fetched"),
        ("openapi: 3.0.0\na: {$ref: '#/absent'}", "pets.yaml:2:", "points at nothing"),
        ("swagger: '2.0'", "pets.yaml:1:", "Swagger 2"),
        (&format!("openapi: 3.0.0\npaths:\n{operations}"), "pets.yaml:1003:", "limit of 1000 operations"),
    ] {
        let environment = with_files(&[("pets.yaml", contract), ("other.yaml", "a: {$ref: 'pets.yaml#/b'}")]);
        let found = diagnostics("- rest: {openApi: pets.yaml}", &environment).to_string();
        assert!(found.starts_with(place) && found.contains(why), "{found}");
    }
}

#[test]
fn a_check_that_cannot_see_the_contract_reports_nothing() {
    let mut environment = Environment::default();
    environment.properties.allow_hidden_files();
    let source = pets("") + "\n- from: {uri: direct:call, steps: [to: 'rest-openapi:pets.yaml#show']}";
    assert_eq!(diagnostics(&source, &environment).to_string(), "");
}

#[tokio::test]
async fn an_operation_of_a_contract_is_called() {
    let routes = Routes::none_in(&with_files(&[("pets.yaml", CONTRACT), ("common.json", COMMON)])).await;
    let backend = Backend::answering(response("200 OK", &[], "{}")).await;
    let uri = |id: &str| format!("rest-openapi:classpath:pets.yaml#{id}?host={}", backend.url(""));
    assert_eq!(failure(&routes.send(&uri("show"), "", &[("id", "7"), ("view", "a b")]).await), "");
    assert_eq!(backend.last().line, "GET /v3/pets/7?view=a+b HTTP/1.1");
    assert_eq!(backend.last().header("accept").unwrap(), "application/json");
    routes.send(&(uri("show") + "&id=8&size=2&basePath=/old"), "", &[("view", "all")]).await;
    assert_eq!(backend.last().line, "GET /old/pets/8?size=2&view=all HTTP/1.1");
    routes.send(&uri("add"), "{}", &[]).await;
    assert_eq!((backend.last().line.as_str(), backend.last().text()), ("POST /v3/pets HTTP/1.1", "{}"));
    assert!(failure(&routes.send(&uri("shw"), "", &[]).await).contains("did you mean `show`"));
}

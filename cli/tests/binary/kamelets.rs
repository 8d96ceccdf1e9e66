//! Route templates, Kamelets and Pipes, through `run`, `check`, `explain` and `import`.

use serde_json::{Value as Json, json};

use crate::harness::{Folder, eventually, resource};

const PIPE: &str = include_str!("../../../e2e/tests/cluster/pipe.yaml");

/// Each finding of `sarban check`, as `LINE: MESSAGE`.
fn findings(text: &str) -> Vec<String> {
    let report = Folder::with(&[("a.yaml", text)]).sarban("check a.yaml -o json").stdout;
    let report: Json = report.parse().unwrap();
    let shown = |it: &Json| format!("{}: {}", it["line"], it["message"].as_str().unwrap());
    report["findings"].as_array().unwrap().iter().map(shown).collect()
}

fn template(id: &str, steps: &str) -> String {
    format!("- routeTemplate: {{id: {id}, from: {{uri: 'kamelet:source', steps: [{steps}]}}}}\n")
}

fn route(steps: &str) -> String {
    format!("- from: {{uri: 'direct:in', steps: [{steps}]}}\n")
}

fn kamelet(name: &str, steps: &str) -> String {
    format!(
        "---\napiVersion: camel.apache.org/v1\nkind: Kamelet\nmetadata: {{name: {name}}}\n\
         spec: {{template: {{from: {{uri: 'kamelet:source', steps: [{steps}]}}}}}}\n"
    )
}

#[test]
fn a_pipe_runs_as_it_is_and_imported_and_its_letters_replay() {
    for path in ["pipe.yaml", "out"] {
        let folder = Folder::with(&[("pipe.yaml", PIPE)]);
        let imported = folder.sarban("import pipe.yaml --to out");
        assert_eq!(imported.code, 0, "{}", imported.stderr);
        let running = folder.start(&format!("run {path} -p letters=dead"));
        assert_eq!(running.post("/in", "ping"), (200, "billed ping".into()));
        (0..3).for_each(|_| assert_eq!(running.post("/in", "bad").0, 200));
        let status = running.status();
        let counts = ["total", "redeliveries", "deadLettered"].map(|name| status["messages"][name].clone());
        assert_eq!(counts, [4, 3, 3]);
        assert_eq!(status["lastFailure"]["routeId"], "orders.billing-sink");

        let letters = |command: &str| -> Json {
            let finished = folder.sarban(&format!("dead-letters {command} {path} -p letters=dead -o json"));
            finished.stdout.parse().unwrap_or_else(|_| panic!("{}", finished.stderr))
        };
        let list = letters("list");
        let record = &list["letters"][0]["record"];
        assert_eq!(
            json!([list["total"], record["routeId"], record["step"]]),
            json!([3, "orders.billing-sink", "accept"])
        );
        assert_eq!(letters("replay --all -p refused=none")["removed"], 3);
    }
}

#[test]
fn explain_names_a_step_by_its_kamelet() {
    let folder = Folder::with(&[("pipe.yaml", PIPE)]);
    let policy = folder.sarban("explain pipe.yaml").stdout;
    assert!(policy.contains("orders.billing-sink") && policy.contains("[accept]"), "{policy}");
    for at in ["accept", "orders.billing-sink/accept"] {
        let told =
            folder.sarban(&format!("explain pipe.yaml --exception java.io.IOException --at {at} -o json"));
        let told: Json = told.stdout.parse().unwrap_or_else(|_| panic!("{}", told.stderr));
        let [only] = &told["explanations"].as_array().unwrap()[..] else { panic!("{told}") };
        assert!(only["at"].as_str().unwrap().starts_with("step orders.billing-sink/accept"), "{only}");
        assert_eq!(only["attempts"], 2);
    }
}

#[test]
fn every_built_in_source_and_sink_loads() {
    let kafka = "topic=t&bootstrapServers=127.0.0.1:1";
    let rabbitmq =
        "host=127.0.0.1&port=1&exchangeName=e&queues=q&protocol=amqps&username=u&password=p&vhost=v";
    let both = [
        "http-?url=http://127.0.0.1:1/".into(),
        "http-secured-?url=http://127.0.0.1:1/&authMethod=Basic&authUsername=u&authPassword=p".into(),
        format!("kafka-?{kafka}&saslAuthType=NONE"),
        format!("kafka-?{kafka}&saslAuthType=SCRAM_SHA_512&saslUsername=u&saslPassword=p"),
        format!("kafka-?{kafka}&user=u&password=p"),
        format!("kafka-scram-?{kafka}&user=u&password=p"),
        format!("kafka-not-secured-?{kafka}"),
        "jms-amqp-10-?destinationName=q&remoteURI=amqp://127.0.0.1:1".into(),
        "jms-apache-artemis-?destinationName=q&destinationType=topic&brokerURL=tcp://127.0.0.1:1".into(),
        format!("spring-rabbitmq-?{rabbitmq}"),
        "postgresql-?serverName=127.0.0.1&databaseName=d&username=u&password=p&query=select 1".into(),
        "mysql-?serverName=127.0.0.1&databaseName=d&username=u&password=p&query=select 1".into(),
        "mariadb-?serverName=127.0.0.1&databaseName=d&username=u&password=p&query=select 1".into(),
    ];
    let pairs = both.iter().map(|uri: &String| ["source?", "sink?"].map(|role| uri.replacen('?', role, 1)));
    let sources = [
        "timer-source?message=m&repeatCount=1",
        "cron-source?schedule=0 0 * * * ?&message=m",
        "webhook-source",
    ];
    let routes =
        pairs.chain(sources.map(|source| [source.into(), "log-sink?logMask=false&showStreams=true".into()]));
    let route = |[source, sink]: [String; 2]| {
        format!("- from: {{uri: 'kamelet:{source}', steps: [to: 'kamelet:{sink}']}}\n")
    };
    assert_eq!(findings(&String::from_iter(routes.map(route))), [""; 0]);
}

#[test]
fn mistakes_are_reported_once_at_their_place() {
    let needs = "- routeTemplate: {id: t, parameters: [{name: word}], from: {uri: 'direct:{{word}}', steps: [stop]}}\n";
    for (text, expected) in [
        (route("to: 'kamelet:lost'"), "1: no Kamelet or route template matches `lost`"),
        (route("to: 'kamelet:http-sink'"), "1: `http-sink` needs a value for `url`"),
        (route("to: 'kamelet:log-sink?levl=WARN'"), "1: unknown `log-sink` parameter `levl`"),
        (
            route("to: 'kamelet:webhook-source'"),
            "1: the Kamelet `webhook-source` is a source: use it in `from`",
        ),
        (route("to: 'kamelet:sink'"), "1: `kamelet:sink` can only be a `to` inside"),
        (route("toD: 'kamelet:log-sink?level=${body}'"), "1: a Kamelet and its parameters cannot be chosen"),
        (
            route("recipientList: {constant: 'kamelet:log-sink'}"),
            "1: a Kamelet and its parameters cannot be chosen",
        ),
        (format!("\n{}", route("kamelet: 'log-sink?level=LOUD'")), "2: option `level`"),
        (format!("{needs}- templatedRoute: {{routeTemplateRef: t}}"), "2: `t` needs a value for `word`"),
        (template("unused", "to: 'log:a?level=LOUD'"), "1: option `level`"),
        (template("unused", "to: 'smb:{{host}}'"), "1: Sarban does not support Camel's component `smb`"),
        (template("unused", "to: 'log:{{name}}?levl={{?it}}'"), "1: unknown `log` option `levl`"),
        (
            template("t", "stop") + &template("t", "stop"),
            "2: there are two route templates or Kamelets called `t`",
        ),
        (
            template("a", "to: 'kamelet:b'") + &template("b", "kamelet: a") + &route("to: 'kamelet:a'"),
            "2: the Kamelet `a` calls itself: a -> b -> a",
        ),
    ] {
        let found = findings(&text);
        assert!(found.len() == 1 && found[0].starts_with(expected), "{text}{found:?}");
    }
}

#[test]
fn a_mistake_in_the_kamelet_of_a_route_that_is_switched_off_is_a_warning() {
    let off =
        |steps| format!("- route: {{autoStartup: false, from: {{uri: 'timer:t', steps: [{steps}]}}}}\n");
    let text = ["to: 'kamelet:lost'", "to: 'kamelet:log-sink?level=LOUD'", "to: 'kamelet:log-sink'"]
        .map(off)
        .concat();
    let found = findings(&text);
    assert!(
        found.len() == 2 && found.iter().all(|it| it.ends_with("so this route cannot be started")),
        "{found:?}"
    );
    assert_eq!(Folder::with(&[("a.yaml", &text)]).sarban("check a.yaml").code, 0);
}

#[test]
fn an_expansion_without_bound_is_refused() {
    let chain = |levels: usize, steps: &dyn Fn(usize) -> String| {
        let templates =
            String::from_iter((0..levels).map(|level| template(&format!("k{level}"), &steps(level + 1))));
        findings(
            &(templates + &template(&format!("k{levels}"), "stop") + &route("to: 'kamelet:k0?p=0123456789'")),
        )
    };
    let tenfold = "{{p}}".repeat(10);
    for (found, limit) in [
        (chain(20, &|next| format!("to: 'kamelet:k{next}'")), "16 deep"),
        (chain(12, &|next| format!("to: 'kamelet:k{next}', ").repeat(10)), "1000 routes"),
        (chain(12, &|next| format!("to: 'kamelet:k{next}?p={tenfold}'")), "1 MiB"),
        (chain(6, &|next| format!("to: 'kamelet:k{next}?p={tenfold}', ").repeat(4)), "32 MiB"),
    ] {
        assert!(found.iter().any(|it| it.ends_with(&format!("over the limit of {limit}"))), "{found:?}");
    }
}

#[test]
fn each_use_has_its_own_beans_and_its_parameters_stay_inside_it() {
    let routes = r#"
- routeTemplate:
    id: tag
    parameters: [{name: word}]
    beans:
      - {name: add, steps: [setBody: {simple: "${body} {{word}}"}]}
      - {name: count, javascript: "let n = 0; export const next = (it) => `${it.body}${++n}`"}
    from:
      uri: kamelet:source
      steps: [bean: {ref: "{{add}}"}, to: "bean:count?method=next", validate: {simple: "${body} !contains 'bad'"}]
- route:
    errorHandler: {deadLetterChannel: {deadLetterUri: "direct:{{word}}"}}
    from: {uri: "platform-http:/in", steps: [to: "kamelet:tag?word=a", to: "kamelet:tag?word=b"]}
- from: {uri: "direct:outer", steps: [setBody: {constant: dead}]}
"#;
    let xml = r#"<camel>
  <routeTemplate id="list">
    <templateParameter name="path"/>
    <templateParameter name="joint" defaultValue="+"/>
    <templateBean name="join" type="org.apache.camel.processor.aggregate.StringAggregationStrategy">
      <properties><property key="delimiter" value="{{joint}}"/></properties>
    </templateBean>
    <route>
      <from uri="platform-http:/{{path}}"/>
      <split aggregationStrategy="{{join}}"><tokenize token=","/><log message="part"/></split>
    </route>
  </routeTemplate>
  <templatedRoute routeTemplateRef="list"><parameter name="path" value="plus"/></templatedRoute>
</camel>"#;
    let properties = "word=outer\ncamel.route-template[0].template-id=list\ncamel.route-template[0].path=minus\n\
                      camel.route-template[0].joint=-\n";
    let folder =
        Folder::with(&[("in/a.yaml", routes), ("in/b.xml", xml), ("in/application.properties", properties)]);
    assert_eq!(folder.sarban("import in --to out").code, 0);
    for path in ["in", "out"] {
        let running = folder.start(&format!("run {path}"));
        let asked = [("/in", "m"), ("/in", "bad"), ("/plus", "1,2"), ("/minus", "1,2")];
        assert_eq!(asked.map(|(path, body)| running.post(path, body).1), ["m a1 b1", "dead", "1+2", "1-2"]);
    }
}

#[test]
fn a_secret_parameter_reaches_neither_status_nor_logs() {
    let content = "kind: Kamelet\nmetadata: {name: pin-sink}\nspec:\n  definition: {properties: {pin: {format: password}}}\n  \
        template: {from: {uri: 'kamelet:source', steps: [log: 'pin {{pin}}', \
        throwException: {exceptionType: java.io.IOException, message: 'wrong {{pin}}'}]}}";
    let from = "{uri: 'platform-http:/in', steps: [to: 'kamelet:pin-sink?pin=tulip42']}";
    let spec =
        format!("from: {from}\n  sources: [{}]", json!({"name": "pin.kamelet.yaml", "content": content}));
    let folder = Folder::with(&[("a.yaml", &resource("Route", "pins", &spec))]);
    let running = folder.start("run a.yaml");
    assert_eq!(running.post("/in", "").0, 500);
    assert_eq!(running.status()["lastFailure"]["message"], "wrong xxxxxx");
    let log = eventually("the log", || Some(running.log()).filter(|it| it.contains("pin xxxxxx")));
    assert!(!format!("{log}{}", running.status()).contains("tulip42"), "{log}");
}

#[test]
fn import_takes_what_is_used_from_a_catalogue_and_leaves_credentials_out() {
    let binding = "apiVersion: camel.apache.org/v1alpha1\nkind: KameletBinding\nmetadata: {name: feed}\nspec:
  replicas: 2
  integration: {traits: {knative: {enabled: true}}}
  source: {uri: 'timer:t', properties: {period: 5000}}
  steps: [{ref: {kind: Kamelet, name: outer-action}}]
  sink:
    ref: {kind: Kamelet, name: http-secured-sink}
    properties: {url: 'http://127.0.0.1:1/', authUsername: me, authPassword: tulip42}
  errorHandler: {log: {parameters: {maximumRedeliveries: 2}}}\n";
    let folder = Folder::with(&[
        ("in/feed.yaml", &(binding.to_owned() + &kamelet("spare-action", "stop"))),
        ("all/outer-action.kamelet.yaml", &kamelet("outer-action", "kamelet: inner-action")),
        ("all/more.yaml", &(kamelet("inner-action", "stop") + &kamelet("http-secured-sink", "nothing"))),
    ]);
    let imported = folder.sarban("import in --kamelets all -o json").stdout;
    let answer: Json = imported.parse().unwrap();
    let spec = &answer["resources"][0]["spec"];
    let items = spec["routes"].as_array().unwrap();
    let ids = Vec::from_iter(items.iter().filter_map(|item| item["routeTemplate"]["id"].as_str()));
    assert_eq!((&ids[..], &spec["replicas"]), (&["outer-action", "inner-action"][..], &json!(2)));
    let handler = json!({"defaultErrorHandler": {"redeliveryPolicy": {"maximumRedeliveries": 2}}});
    assert_eq!(items[0]["route"]["errorHandler"], handler);
    assert!(!answer["resources"].to_string().contains("tulip42"));
    for listed in
        ["left out: sink.authPassword", "`knative.enabled` is not carried over", "no route uses this Kamelet"]
    {
        assert!(imported.contains(listed), "{listed}: {imported}");
    }
    assert!(
        folder.sarban("import in").stderr.contains("no Kamelet or route template matches `outer-action`")
    );
}

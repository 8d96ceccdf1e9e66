//! MQTT, on Mosquitto. The shared tests run 3.1.1 at QoS 1, and 5 at QoS 2.

pub mod mosquitto;

use rumqttc_v5::{PublishProperties, QoS};
use serde_json::{Value, json};

use self::mosquitto::Mosquitto;
use crate::aggregate::{self, aggregate, beans, members};
use crate::aws::operations::assert_results;
use crate::contract::{self, await_letters};
use crate::crash;
use crate::dead_letters::whole::noise;
use crate::proxy::Proxy;
use crate::queues::{await_unready, from, numbers, set_body, set_header, texts};
use crate::routes::{consuming, dead_letter_channel, throw, to};
use crate::runner::{Runner, eventually};
use crate::services::{HOST, free_port};
use crate::store::Store;

fn version_3() -> Mosquitto {
    Mosquitto::start("paho", QoS::AtLeastOnce)
}

fn version_5() -> Mosquitto {
    Mosquitto::start("paho-mqtt5", QoS::ExactlyOnce)
}

fn run(broker: &Mosquitto, routes: &[Value]) -> Runner {
    let runner = Runner::start(&json!(routes), &broker.properties());
    runner.await_ready();
    runner
}

fn crashes_lose_nothing(broker: &Mosquitto) {
    crash::kills_lose_nothing(broker);
    crash::outages_lose_nothing(broker);
    crash::a_stop_during_retries_loses_nothing(broker);
}

#[test]
fn the_contract_holds_in_version_3() {
    contract::holds_for(&version_3());
}

#[test]
fn the_contract_holds_in_version_5() {
    contract::holds_for(&version_5());
}

#[test]
fn crashes_lose_nothing_in_version_3() {
    crashes_lose_nothing(&version_3());
}

#[test]
fn crashes_lose_nothing_in_version_5() {
    crashes_lose_nothing(&version_5());
}

#[test]
fn a_consumer_with_no_client_id_finds_its_session_again() {
    let broker = version_5();
    broker.create("out");
    let url = format!("brokerUrl=tcp://{}", broker.service.address());
    let routes = [("mqtt", "a/%2B/c"), ("mqtt5", "$share/group/b/#")].map(|(kamelet, topic)| {
        let shown = set_body("${header.CamelMqttTopic} ${header.CamelMqttQoS} ${body}");
        let sink = to(&format!("kamelet:{kamelet}-sink?topic=out&{url}"));
        from(&format!("kamelet:{kamelet}-source?topic={topic}&{url}"), &[shown, sink])
    });
    run(&broker, &routes).kill();
    ["a/b/c", "a/b", "b/c/d"].into_iter().for_each(|topic| broker.publish(topic, &[b"meanwhile".into()]));
    let _runner = run(&broker, &routes);
    assert_eq!(texts(&broker, "out", 2), ["a/b/c 2 meanwhile", "b/c/d 2 meanwhile"]);
}

#[test]
fn a_finished_message_is_not_acknowledged_before_an_earlier_one() {
    let broker = version_3();
    ["in", "out"].into_iter().for_each(|queue| broker.create(queue));
    broker.publish("in", &numbers(5));
    let second = json!({"filter": {"simple": "${body} == '1'", "steps": [to("seda:stuck")]}});
    let runner =
        run(&broker, &[consuming(&broker, "in", &Value::Null, &[second, to(&broker.target("out"))])]);
    await_letters(&broker, "out", 5);
    runner.kill();
    let left = Vec::from_iter(broker.take("in").into_iter().map(|letter| letter.body));
    assert!(left.ends_with(&numbers(5)[1..]), "{left:?}");
}

#[test]
fn a_reload_hands_the_session_over_and_a_producer_does_not_take_it() {
    let broker = version_3();
    ["in", "out"].into_iter().for_each(|queue| broker.create(queue));
    let steps = [json!({"delay": {"constant": "20"}}), to("paho:out?clientId=in")];
    let routes =
        |seconds: u32| json!([from(&format!("paho:in?clientId=in&keepAliveInterval={seconds}"), &steps)]);
    broker.publish("in", &numbers(100));
    let runner = Runner::start(&routes(60), &broker.properties());
    runner.await_count("total", 1);
    let revision = runner.status()["revision"].clone();
    runner.replace_routes(&routes(30));
    eventually("the routes are reloaded", || runner.status()["revision"] != revision);
    assert!(await_letters(&broker, "out", 100).into_iter().map(|letter| letter.body).eq(numbers(100)));
    assert!(!runner.log().contains("disconnected"), "{}", runner.log());
    runner.terminate();
    assert_eq!((broker.unacknowledged("in"), broker.take("out").len()), (0, 0));
}

#[test]
fn camels_defaults_can_be_asked_for() {
    let broker = version_3();
    ["failing", "clean"].into_iter().for_each(|queue| broker.create(queue));
    ["failing", "clean"].into_iter().for_each(|queue| broker.publish(queue, &numbers(2)));
    let failing = from("paho:failing?clientId=failing&manualAcksEnabled=false", &[throw("no")]);
    let runner =
        run(&broker, &[failing, from("paho:clean?clientId=clean&cleanSession=true", &[set_body("a")])]);
    runner.await_count("failed", 2);
    assert_eq!(runner.count("total"), 2);
    runner.terminate();
    assert_eq!(broker.unacknowledged("failing"), 0);
}

#[test]
fn properties_and_headers_arrive_and_a_letter_is_whole() {
    let broker = version_5();
    ["in", "other", "bad", "dead"].into_iter().for_each(|queue| broker.create(queue));
    let sent = PublishProperties {
        content_type: Some("text/plain; charset=ISO-8859-1".into()),
        response_topic: Some("replies".into()),
        correlation_data: Some(b"\xff"[..].into()),
        user_properties: vec![("a".into(), "1".into()), ("a".into(), "2".into())],
        ..Default::default()
    };
    let mut forged = sent.clone();
    forged.user_properties.push(("SarbanFailure".into(), "forged".into()));
    broker.publish_with("in", &[b"caf\xe9".into()], Some(forged));
    broker.publish("bad", &[noise(200_000).into()]);
    let headers = [set_header("CamelPahoMqtt5OverrideTopic", "other"), set_header("CamelPahoMqtt5Qos", "1")];
    let is_read = json!({"validate": {"simple": "${bodyAs(String)} == 'café'"}});
    let handler = dead_letter_channel(&broker.target("dead"), 0, "0");
    let runner = run(
        &broker,
        &[
            consuming(
                &broker,
                "in",
                &Value::Null,
                &[&headers[..], &[is_read, to("paho-mqtt5:out")]].concat(),
            ),
            consuming(
                &broker,
                "bad",
                &handler,
                &[&headers[..], &[set_body("changed"), throw("no")]].concat(),
            ),
        ],
    );
    let letter = await_letters(&broker, "dead", 1).remove(0);
    assert!(letter.body == b"changed" && letter.record.unwrap().to_json().len() > 150_000);
    runner.await_count("total", 2);
    runner.terminate();
    let [passed] = &broker.receive("other")[..] else { panic!("not one message") };
    assert_eq!(
        (&passed.payload[..], passed.qos, passed.properties.as_ref()),
        (&b"caf\xe9"[..], QoS::AtLeastOnce, Some(&sent))
    );
}

#[test]
fn a_dead_letter_that_nobody_gets_stays_with_its_source() {
    let broker = version_5();
    broker.create("in");
    broker.publish("in", &numbers(1));
    let runner = run(
        &broker,
        &[consuming(&broker, "in", &dead_letter_channel("paho-mqtt5:dead", 0, "0"), &[throw("no")])],
    );
    eventually("the letter is refused", || runner.log().contains("the topic has no subscriber"));
    broker.create("dead");
    assert_eq!(texts(&broker, "dead", 1), ["0"]);
}

#[test]
fn an_outage_and_a_bad_message_fail_in_different_ways() {
    let broker = version_5();
    broker.create("out");
    let silent = std::net::TcpListener::bind((HOST, free_port())).unwrap();
    let [closed, silent] =
        [free_port(), silent.local_addr().unwrap().port()].map(|port| format!("tcp://{HOST}:{port}"));
    let file = |name: &str| broker.service.file(name).display().to_string();
    let tls = format!(
        "brokerUrl=ssl://{HOST}:{}&trustStoreLocation={}",
        broker.service.port_of("mosquitto_tls"),
        file("ca.crt")
    );
    let certificate =
        format!("keyStoreLocation={}&keyStoreCertificate={}", file("client.key"), file("client.crt"));
    let send = |uri: &str| vec![set_body("a"), to(uri)];
    let (code, cause) = (
        "${exception.class.simpleName} ${exception.reasonCode}",
        "${exception.reasonCode} ${exception.cause.class.simpleName}",
    );
    let wildcard = [vec![set_header("CamelPahoOverrideTopic", "a/#")], send("paho:out")].concat();
    let cases = vec![
        (send(&format!("paho:out?brokerUrl={closed}")), cause, "32103 ConnectException"),
        (
            send(&format!("paho:out?brokerUrl={silent}&connectionTimeout=1")),
            cause,
            "32000 SocketTimeoutException",
        ),
        (send("paho:out?password=wrong"), code, "MqttSecurityException 5"),
        (send("paho-mqtt5:out?password=wrong"), code, "MqttException 135"),
        (send("paho-mqtt5:forbidden/a"), code, "MqttException 135"),
        (
            wildcard,
            "",
            "IllegalArgumentException: a topic that is published to cannot hold the wildcards + and #",
        ),
        (send(&format!("paho:out?{tls}")), cause, "32109 SocketException"),
        (send(&format!("paho:out?{tls}&{certificate}")), "with TLS", "with TLS"),
        (
            send(&format!("paho:out?serverURIs={closed},tcp://{}", broker.service.address())),
            "the second",
            "the second",
        ),
        (send("paho:kept?retained=true&qos=0"), "retained", "retained"),
        (send("paho:out?qos=1"), "after it", "after it"),
    ];
    assert_results(&broker.properties(), cases);
    assert_eq!(broker.take("out").len(), 3);
    let runner = run(&broker, &[from("paho:kept?qos=0", &[to("paho:out")])]);
    assert_eq!(texts(&broker, "out", 1), ["a"]);
    runner.terminate();
}

#[test]
fn a_silent_connection_is_given_up_and_the_broker_sends_the_will() {
    let broker = version_3();
    ["in", "out", "wills"].into_iter().for_each(|queue| broker.create(queue));
    let proxy = Proxy::to(broker.service.port(), &[]);
    let options = format!("brokerUrl=tcp://{}&keepAliveInterval=1", proxy.address());
    let consumer = format!("paho:in?clientId=in&{options}&willTopic=wills&willPayload=gone&willQos=1");
    let runner = run(&broker, &[from(&consumer, &[to("paho:out")])]);
    proxy.silence();
    broker.publish("in", &numbers(1));
    assert_eq!(texts(&broker, "out", 1), ["0"]);
    assert_eq!(texts(&broker, "wills", 1)[0], "gone");
    proxy.cut();
    await_unready(&runner, &proxy.address());
}

#[test]
fn a_session_that_the_broker_has_forgotten_is_reported_and_made_again() {
    let broker = version_3();
    let runner = run(&broker, &[from("paho:in", &[to("paho:out")])]);
    broker.service.stop();
    await_unready(&runner, &broker.service.address());
    std::fs::remove_file(broker.service.file("mosquitto.db")).unwrap();
    broker.service.up();
    runner.await_ready();
    assert!(runner.status().to_string().contains("the broker has forgotten the session"));
    broker.create("out");
    broker.publish("in", &numbers(1));
    assert_eq!(texts(&broker, "out", 1), ["0"]);
}

#[test]
fn groups_hold_the_messages_of_version_5() {
    aggregate::groups_hold_the_messages_of(&version_5());
}

#[test]
fn a_group_is_completed_early_only_when_the_brokers_window_is_full() {
    let broker = version_3();
    // The messages that join no group of `sparse` fill the window too, since they are acknowledged in order.
    let cases = [("fitting", 10, "true"), ("large", 30, "true"), ("sparse", 2, "${body} in '0,39'")];
    let routes = cases.map(|(queue, size, joins)| {
        let out = format!("{queue}_out");
        [queue, &out].into_iter().for_each(|queue| broker.create(queue));
        broker.publish(queue, &numbers(40));
        let steps = [aggregate(json!({"completionSize": size}), &[to(&broker.target(&out))])];
        consuming(&broker, queue, &Value::Null, &[json!({"filter": {"simple": joins, "steps": steps}})])
    });
    let runner = run(&broker, &[&routes[..], &[beans(Value::Null)]].concat());
    assert_eq!(members(&await_letters(&broker, "fitting_out", 4)), Vec::from_iter(0..40));
    assert_eq!(aggregate::metric(&runner, "sarban_aggregate_completed_early_total", "fitting"), 0);
    assert_eq!(members(&await_letters(&broker, "large_out", 2)), Vec::from_iter(0..40));
    assert_eq!(texts(&broker, "sparse_out", 1), ["0"]);
}

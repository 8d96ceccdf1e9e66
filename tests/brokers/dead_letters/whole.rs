//! A dead letter reaches the store that was named, and replays to the message that came in.

use std::fs;

use serde_json::{Value, json};

use super::fixture::Fixture;
use crate::queues::set_body;
use crate::routes::{dead_letter_channel, throw};
use crate::store::Store;

const MAP: &str = r#"{"id": "007", "note": "a, b=c", "qty": 2}"#;
const LIST: &str = r#"[{"id": 1}, {"id": 2}, {"id": 3}]"#;

/// The headers that would divert, delay or drop an ordinary message on one of the stores.
const DIVERTING: [(&str, &str); 13] = [
    ("CamelKafkaOverrideTopic", "elsewhere"),
    ("CamelKafkaOverrideTimestamp", "no time"),
    ("CamelKafkaPartitionKey", "99"),
    ("CamelJmsDestinationName", "elsewhere"),
    ("_AMQ_DUPL_ID", "same"),
    ("_AMQ_SCHED_DELIVERY", "4000000000000"),
    ("CamelSpringRabbitmqRoutingOverrideKey", "elsewhere"),
    ("CamelSpringRabbitmqExchangeOverrideName", "elsewhere"),
    ("CamelSpringRabbitmqExpiration", "1"),
    ("CamelOverruleFileName", ".camel/hidden"),
    ("CamelFileName", "lost+found/hidden"),
    ("CamelSqlQuery", "select 1"),
    ("CamelSqlParameters", "1,2"),
];

/// Text that compresses by only a quarter.
pub fn noise(length: usize) -> String {
    let mut random = fastrand::Rng::with_seed(length as u64);
    (0..length).map(|_| random.alphanumeric()).collect()
}

/// A step that, under `-p backend=up`, runs `steps` in place of the rest of the route.
pub fn once_mended(steps: &[Value]) -> Value {
    let steps = [steps, &[json!({"stop": {}})]].concat();
    json!({"filter": {"simple": "'{{backend:down}}' == 'up'", "steps": steps}})
}

pub fn letters_replay_to_the_message_that_came_in(store: &dyn Store) {
    store.create("whole_dead");
    let fixture = Fixture::new(store.properties());
    let when = |ending: &str, steps: Value| json!({"filter": {"simple": format!("${{header.CamelFileNameConsumed}} endsWith '{ending}'"), "steps": steps}});
    let mut steps = vec![once_mended(&[fixture.to_backend()])];
    steps.extend(DIVERTING.map(|(name, value)| json!({"setHeader": {"name": name, "constant": value}})));
    steps.extend([
        when("json", json!([{"unmarshal": {"json": {}}}, throw("no")])),
        when("txt", json!([set_body("changed"), throw("no")])),
        when("csv", json!([{"split": {"tokenize": ",", "steps": [throw("no")]}}])),
    ]);
    let uri = format!("file:{}?initialDelay=0&readLock=none", fixture.path("in").display());
    let handler = dead_letter_channel(&store.target("whole_dead"), 0, "0");
    fixture.write(&json!([{"route": {"errorHandler": handler, "from": {"uri": uri, "steps": steps}}}]));

    // The record of the medium one fits in the properties of JMS, but in no frame of RabbitMQ.
    let (medium, large) = (noise(150_000), noise(600_000));
    let files = [
        ("map.json", MAP),
        ("list.json", LIST),
        ("small.txt", "größer"),
        ("medium.txt", &medium),
        ("large.txt", &large),
        ("parts.csv", "a,b"),
    ];
    fs::create_dir(fixture.path("in")).unwrap();
    files.iter().for_each(|(name, body)| fs::write(fixture.path("in").join(name), body).unwrap());
    fixture.fail(7);

    // The two letters of the split are replayed as one, and come back as two.
    assert_eq!(fixture.json("replay --all", 1)["returned"], 7);
    let letters = fixture.letters();
    assert_eq!(Vec::from_iter(letters.iter().map(|it| &it["difference"])), [&Value::Null; 7]);
    let packed = letters.iter().filter(|it| it["record"]["formatVersion"] == 2).count();
    let expected_packed = match store.name() {
        "rabbitmq" => 2,
        "jms" => 1,
        _ => 0,
    };
    assert_eq!(packed, expected_packed);
    assert!(Value::from(letters).to_string().len() < 50_000, "a listing should hold no message");

    fixture.start_backend();
    fixture.run("replay --all -p backend=up").assert(0, &["7 delivered"]);
    let mut expected = files.map(|(_, body)| body);
    expected.sort();
    assert!(fixture.arrived() == expected, "other bodies arrived");

    files[1..3].iter().for_each(|(name, body)| fs::write(fixture.path("in").join(name), body).unwrap());
    fixture.fail(2);
    let (stored, list) = (store.take("whole_dead"), serde_json::from_str::<Value>(LIST).ok());
    assert!(stored.iter().any(|letter| serde_json::from_slice(&letter.body).ok() == list));
    assert!(stored.iter().any(|letter| letter.body == b"changed"));
}

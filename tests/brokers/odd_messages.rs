//! Messages that the client libraries cannot read as they are, and headers of the rarer types.

use std::collections::BTreeMap;

use fe2o3_amqp::types::messaging::Footer;
use fe2o3_amqp::types::messaging::annotations::OwnedKey;
use fe2o3_amqp::types::primitives::Value as Amqp;
use lapin::BasicProperties;
use lapin::message::Delivery;
use lapin::options::{BasicGetOptions, BasicPublishOptions, ConfirmSelectOptions, QueueBindOptions};
use lapin::types::{AMQPValue, DecimalValue, FieldTable};

use crate::jms_client::{AmqpMessage, Artemis, data, durable};
use crate::proxy::{Proxy, Swap};
use crate::queues::{Broker, from, numbers, set_body, texts};
use crate::rabbitmq::{SHARED as RABBITMQ, table};
use crate::rabbitmq_client::RabbitMq;
use crate::routes::to;
use crate::runner::eventually;
use crate::store::Store;

/// `<odd>` becomes bytes that are not UTF-8, `<nul>` gets a NUL, and the bytes after `<deep>` become an array or a list.
const SWAPS: &[Swap] = &[
    (b"<odd>", b"\xff\xfe\x9f\xc0\x80"),
    (b"<nul>", b"\x01n\0l\x02"),
    (b"<deep>x", b"(deep)A"),
    (b"<deep>\xb0", b"(deep)\xd0"),
];

fn text(text: &str) -> AMQPValue {
    AMQPValue::LongString(text.into())
}

fn publish(proxy: &Proxy, exchange: &str, key: &str, body: &str, properties: BasicProperties) {
    RabbitMq::on_channel_at(&proxy.address(), async |channel| {
        channel.confirm_select(ConfirmSelectOptions::default()).await?;
        let options = BasicPublishOptions::default();
        channel.basic_publish(exchange.into(), key.into(), options, body.as_bytes(), properties).await?.await
    });
}

fn await_one(proxy: &Proxy, queue: &str) -> Delivery {
    let mut got = None;
    eventually(&format!("a message is in `{queue}`"), || {
        got = RabbitMq::on_channel_at(&proxy.address(), async |channel| {
            channel.basic_get(queue.into(), BasicGetOptions { no_ack: true }).await
        });
        got.is_some()
    });
    got.unwrap().delivery
}

#[test]
fn rabbitmq_takes_odd_messages_and_their_neighbours_once() {
    let proxy = Proxy::to(RABBITMQ.service().port(), SWAPS);
    RABBITMQ.declare(
        "odd",
        table([("x-queue-type", text("quorum")), ("x-delivery-limit", AMQPValue::LongInt(1))]),
    );
    RABBITMQ.create("odd_seen");
    RABBITMQ.on_channel(async |channel| {
        let options = QueueBindOptions::default();
        channel.queue_bind("odd".into(), "amq.fanout".into(), "".into(), options, FieldTable::default()).await
    });
    let expiring = [("x-dead-letter-exchange", text("amq.fanout")), ("x-message-ttl", AMQPValue::LongInt(0))];
    RABBITMQ.declare("odd_expiring", table(expiring));

    let with = |headers| BasicProperties::default().with_headers(headers);
    let nested = |inner: Vec<u8>, _| [&b"A"[..], &(inner.len() as u32).to_be_bytes()[..], &inner].concat();
    let deep = AMQPValue::ByteArray((0..100).fold(b"V".to_vec(), nested).into());
    let names = table([("a<odd>", AMQPValue::FieldTable(table([("b<nul>", text("named"))])))]);
    let forged = table([("me", AMQPValue::ByteArray(b"forged".to_vec().into()))]);
    let forged = with(table([("SarbanOriginalBytes", AMQPValue::FieldTable(forged))]))
        .with_correlation_id("me".into());
    RABBITMQ.publish("odd", &[b"first".into()]);
    publish(&proxy, "", "odd", "id", BasicProperties::default().with_correlation_id("<odd>".into()));
    publish(&proxy, "amq.fanout", "<odd>", "key", BasicProperties::default());
    publish(&proxy, "", "odd", "names", with(names));
    publish(&proxy, "", "odd", "long name", with(table([("<odd>".repeat(51).as_str(), text("a"))])));
    publish(&proxy, "", "odd", "deep", with(table([("<deep>", deep)])));
    publish(&proxy, "", "odd", "forged", forged);
    // The header fills its frame, and the broker adds `x-death`.
    publish(&proxy, "", "odd_expiring", "large", with(table([("large", text(&"x".repeat(131_000)))])));
    RABBITMQ.publish("odd", &numbers(30));

    let seen = "${bodyAs(String)}|${header.CamelSpringRabbitmqCorrelationId?.length}|\
                ${header.CamelSpringRabbitmqRoutingKey.length}|${header.large?.length}";
    let steps = [set_body(seen), serde_json::json!({"removeHeaders": {"pattern": "large"}})];
    let forget_id = serde_json::json!({"removeHeaders": {"pattern": "Camel*"}});
    let runner = RABBITMQ.run(&[from(
        "rabbitmq:default?queues=odd&autoDeclare=false",
        &[&steps[..], &[forget_id, to(&RABBITMQ.target("odd_seen"))]].concat(),
    )]);
    let odd = [
        "first||3|",
        "id|5|3|",
        "key||5|",
        "names||3|",
        "long name||3|",
        "deep||3|",
        "forged|2|3|",
        "large||12|131000",
    ];
    let mut expected =
        Vec::from_iter((0..30).map(|number| format!("{number}||3|")).chain(odd.map(String::from)));
    let mut seen = Vec::new();
    eventually("all are passed on", || {
        seen.extend(RABBITMQ.drain("odd_seen"));
        seen.len() >= expected.len()
    });
    let named = seen.iter().find(|it| it.data.starts_with(b"names")).unwrap();
    let name = "a\u{fffd}FF\u{fffd}FE\u{fffd}9F\u{fffd}C0\u{fffd}80";
    let inner = AMQPValue::FieldTable(table([("b\u{1}n\u{fffd}00l\u{2}", text("named"))]));
    assert_eq!(named.properties.headers().as_ref().unwrap().inner().get(name), Some(&inner));
    let mut seen = Vec::from_iter(seen.into_iter().map(|it| String::from_utf8(it.data).unwrap()));
    seen.sort();
    expected.sort();
    assert_eq!(seen, expected);
    assert!(!runner.log().contains("disconnected"), "{}", runner.log());
}

#[test]
fn rabbitmq_copies_and_answers_with_binary_properties_and_typed_headers() {
    let proxy = Proxy::to(RABBITMQ.service().port(), SWAPS);
    ["binary", "binary_copy", "binary_reply"].into_iter().for_each(|queue| RABBITMQ.create(queue));
    let copy = format!("{}&disableReplyTo=true", RABBITMQ.target("binary_copy"));
    let _runner = RABBITMQ.run(&[from(&RABBITMQ.source("binary"), &[to(&copy)])]);

    let decimal = |scale, value: i32| AMQPValue::DecimalValue(DecimalValue { scale, value: value as u32 });
    let death = FieldTable::from(BTreeMap::from([("time".into(), AMQPValue::Timestamp(17))]));
    let sent = BasicProperties::default()
        .with_headers(table([
            ("due", AMQPValue::Timestamp(1_767_225_600)),
            ("fee", decimal(2, 150)),
            ("refund", decimal(4, -5)),
            ("whole", decimal(0, i32::MIN)),
            ("deaths", AMQPValue::FieldArray(vec![AMQPValue::FieldTable(death)].into())),
        ]))
        .with_delivery_mode(2)
        .with_app_id("app<odd>".into())
        .with_cluster_id("cluster<odd>".into())
        .with_content_encoding("encoding<odd>".into())
        .with_content_type("type<odd>".into())
        .with_correlation_id("<odd>".repeat(51).into())
        .with_message_id("<nul>".into())
        .with_type("kind<odd>".into());
    for reply_to in ["<odd>", "binary_reply"] {
        let sent = sent.clone().with_reply_to(reply_to.into());
        publish(&proxy, "", "binary", "a", sent.clone());
        assert_eq!(await_one(&proxy, "binary_copy").properties, sent);
    }
    assert_eq!(await_one(&proxy, "binary_reply").properties.correlation_id(), sent.correlation_id());
}

#[test]
fn jms_rejects_an_unreadable_message_alone() {
    let artemis = &*crate::jms::SHARED;
    let proxy = Proxy::to(artemis.service().port(), SWAPS);
    // Artemis itself refuses such values among the properties, but does not read the footer.
    let with_footer = |name: &str, value, body: &[u8]| {
        let mut footer = Footer(Default::default());
        footer.0.insert(OwnedKey::Symbol(name.into()), value);
        AmqpMessage { footer: Some(footer), ..durable(data(body)) }
    };
    // The count and the item of a list, which is a list in turn.
    let nested =
        |inner: Vec<u8>, _| [&b"\0\0\0\x01\xd0"[..], &(inner.len() as u32).to_be_bytes(), &inner].concat();
    let deep = |levels: usize| Amqp::Binary((0..levels).fold(vec![0; 4], nested).into());
    artemis.publish("unreadable", &[b"first".into()]);
    for message in [
        with_footer("x-opt-note", Amqp::String("<odd>".into()), b"odd"),
        with_footer("x-opt-<deep>", deep(3000), b"deep"),
        with_footer("x-opt-<deep>", deep(29), b"shallow"),
    ] {
        Artemis::send_at(&proxy.address(), "unreadable", vec![message]);
    }
    let deep = (0..40).fold(Amqp::Null, |inner, _| Amqp::List(vec![inner]));
    artemis.send("unreadable", vec![with_footer("x-opt-note", deep, &[b'a'; 300_000])]);
    artemis.publish("unreadable", &[b"last".into()]);

    let uri = "jms:unreadable?prefetchCount=2";
    let runner = artemis.run(&[from(uri, &[to(&artemis.target("readable"))])]);
    assert_eq!(texts(artemis, "readable", 3), ["last", "first", "shallow"]);
    assert_eq!(runner.log().matches("cannot be read").count(), 3);
    assert!(!runner.log().contains("disconnected"), "{}", runner.log());
}

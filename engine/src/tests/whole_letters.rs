//! What a failure record keeps of the received message, and what happens to a letter that its store finds too large.

use indexmap::IndexMap;

use super::letters::{CHANNEL, fixture, letter_of, letter_under, replay};
use super::{Answer, Fixture, pause};
use crate::endpoint::{Origin, Outcome};
use crate::letters::{Letter, Replayed};
use crate::{Exchange, FailureRecord, Message, Text, Value};

const UNMARSHAL: &str = "{unmarshal: {json: {}}},";

#[tokio::test]
async fn a_changed_message_is_restored_and_its_record_stays_in_version_1() {
    let row = IndexMap::from([(Text::from("id"), Value::Long(7)), ("note".into(), "x".repeat(5000).into())]);
    for body in [Value::Null, "größer".into(), b"\xff\x00".to_vec().into(), vec![Value::from(row)].into()] {
        let mut message = Message::new(body);
        message.headers.set("card", 4111_i64);
        message.headers.set("flag", Value::Null);
        message.headers.set("nul", "\0");
        (0..2000).for_each(|number| message.headers.set(format!("h{number}"), "x"));
        let letter = letter_of(message.clone(), "{removeHeaders: '*'}, {setBody: {constant: other}},").await;
        assert_eq!((letter.difference(), letter.restored().message), (None, message));
        assert_eq!(letter.message.body, b"other".to_vec().into());

        // This is all that the first release reads of the record.
        let known = letter.record.unwrap().without_received_message();
        assert_eq!(known.format_version, 1);
        assert!(Letter::new(b"", letter.message, Some(Ok(known))).has_changed_body());
    }
}

#[tokio::test]
async fn the_received_message_is_recorded_without_its_credentials() {
    let redact = "{removeHeaders: '*'}, {setBody: {constant: redacted}},";
    for body in [
        r#"{"password": "hunter2"}"#,
        "<apiKey>hunter2</apiKey>",
        "token=hunter2",
        "ftp://u:hunter2@h",
        "the s3cr3t",
    ] {
        let mut message = Message::new(body);
        let headers = [
            ("Authorization", "hunter2"),
            ("link", "?token=hunter2"),
            ("CamelHttpQuery", "token=hunter2"),
            ("note", "s3cr3t"),
            ("order", "7"),
        ];
        headers.into_iter().for_each(|(name, value)| message.headers.set(name, value));
        let letter = letter_of(message, redact).await;
        let restored = letter.restored().message;
        assert_eq!(restored.body.to_string(), "redacted");
        assert_eq!(Vec::from_iter(restored.headers.iter()), [(&"order".into(), &"7".into())]);
        assert!(letter.has_changed_body());
    }
    // Here the letter's own body has the field too, so the record gives nothing away.
    let paged = Message::new(r#"{"pageToken": "abcd", "n": 1.50}"#);
    assert_eq!(letter_of(paged.clone(), UNMARSHAL).await.restored().message, paged);
}

#[tokio::test]
async fn a_route_can_keep_what_it_removed_out_of_the_record() {
    let mut message = Message::new("order");
    message.headers.set("card", "4111");
    let letter = letter_under(false, message, "{removeHeader: card}, {setBody: {constant: other}},").await;
    assert_eq!(letter.restored().message, Message::new(b"other".to_vec()));
}

#[tokio::test]
async fn a_parsed_body_behind_a_queue_replays_as_it_was_queued_each_time() {
    let (fixture, folder) = fixture(&format!(
        "{CHANNEL}- route: {{id: bill, from: {{uri: 'seda:bill', steps: [{{setBody: {{constant: x}}}}, {{to: 'test:backend'}}]}}}}\n\
         - from: {{uri: 'direct:in', steps: [{UNMARSHAL} {{to: 'seda:bill'}}]}}"
    ))
    .await;
    fixture.send(r#"[{"id": "007"}]"#).await;
    fixture.engine.idle().await;
    for _ in 0..2 {
        let letter = folder.take();
        let queued = Value::from(&serde_json::json!([{"id": "007"}]));
        assert_eq!((letter.difference(), letter.restored().message.body), (None, queued));
        assert!(matches!(replay(&fixture, &letter).await, Replayed::Returned(_)));
    }
}

#[tokio::test]
async fn a_replay_behind_a_queue_has_the_properties_and_variables_of_the_queued_message() {
    let show = "{setBody: {simple: '${exchangeProperty.kind} ${variable.customer} ${exchangeProperty.CamelSplitIndex}'}}";
    for (variable, shown, is_whole) in [("customer", "order c7 0", true), ("password", "order  0", false)] {
        let (fixture, folder) = fixture(&format!(
            "{CHANNEL}- route: {{id: bill, from: {{uri: 'seda:bill', steps: [{show}, {{to: 'test:backend'}}]}}}}
- from:
    uri: direct:in
    steps:
      - setProperty: {{name: kind, constant: order}}
      - setVariable: {{name: {variable}, constant: c7}}
      - split: {{tokenize: ',', steps: [{{to: 'seda:bill'}}]}}"
        ))
        .await;
        fixture.send("a").await;
        fixture.engine.idle().await;
        for _ in 0..2 {
            let letter = folder.take();
            assert_eq!(letter.difference().is_none(), is_whole, "{variable}");
            assert!(matches!(replay(&fixture, &letter).await, Replayed::Returned(_)));
            assert_eq!(fixture.bodies("backend").last().unwrap(), shown);
        }
    }
}

#[tokio::test]
async fn a_withheld_header_gets_its_type_back_or_the_letter_counts_as_changed() {
    let mut message = Message::new("order");
    message.headers.set("pageToken", "p2");
    message.headers.set("apiKey", 77);
    let mut letter = letter_of(message.clone(), "").await;
    // Kafka keeps every header as bytes.
    letter.message.headers.set("pageToken", b"p2".to_vec());
    letter.message.headers.set("apiKey", 77);
    assert_eq!((letter.difference(), letter.restored().message), (None, message));
    letter.message.headers.set("apiKey", 77_i32.to_be_bytes().to_vec());
    assert_eq!(letter.difference().unwrap(), "these headers were not kept as they came: apiKey");
}

#[tokio::test]
async fn a_letter_that_is_stored_behind_a_queue_names_the_route_that_took_it_in() {
    let (fixture, folder) = fixture(
        "
        - route:
            id: orders
            errorHandler: {deadLetterChannel: {deadLetterUri: 'seda:park'}}
            from: {uri: 'direct:in', steps: [{setBody: {constant: other}}, {to: 'test:backend'}]}
        - route: {id: park, from: {uri: 'seda:park', steps: [{to: 'folder:dead'}]}}
    ",
    )
    .await;
    fixture.send("order").await;
    fixture.engine.idle().await;
    let letter = folder.take();
    assert_eq!(letter.restored().message, Message::new("order"));
    assert_eq!(letter.record.unwrap().from_route_id.unwrap(), "orders");
}

#[tokio::test]
async fn the_parts_of_a_callers_message_make_letters_of_one_message() {
    let split = "{split: {tokenize: ',', steps: [{to: 'test:backend'}]}}";
    let (fixture, folder) =
        fixture(&format!("{CHANNEL}- from: {{uri: 'direct:in', steps: [{split}]}}")).await;
    fixture.send("a,b").await;
    fixture.send("a,b").await;
    let letters = std::mem::take(&mut *folder.0.lock());
    assert!(letters.iter().all(|letter| letter.restored().message.body == "a,b".into()));
    let ids = Vec::from_iter(letters.iter().map(|letter| letter.message_id().unwrap()));
    assert!(ids[0] == ids[1] && ids[1] != ids[2] && ids[2] == ids[3], "{ids:?}");
}

#[tokio::test]
async fn a_packed_letter_unpacks_whole_or_is_unreadable() {
    let steps = "[{setBody: {constant: other}}, {to: 'test:backend'}]";
    let channel = "- errorHandler: {deadLetterChannel: {deadLetterUri: 'folder:dead'}}";
    let (fixture, folder) =
        fixture(&format!("{channel}\n- from: {{uri: 'direct:in', steps: {steps}}}")).await;
    fixture.send("order").await;
    let sent: Exchange = folder.1.lock().take().unwrap();
    let read = |packed: &Exchange, message| {
        let json = FailureRecord::of(packed).unwrap().to_json();
        assert!(json.starts_with(r#"{"formatVersion":2,"#), "{json}");
        Letter::new(b"", message, Some(FailureRecord::from_json(&json)))
    };
    let forms = Vec::from_iter(FailureRecord::packed_letters(&sent));
    let letters = Vec::from_iter(forms.iter().map(|packed| read(packed, packed.message.clone())));
    assert_eq!(
        Vec::from_iter(letters.iter().map(|it| it.message.body.clone())),
        ["other".into(), Value::Null]
    );
    for letter in letters {
        assert_eq!((letter.difference(), letter.restored().message), (None, Message::new("order")));
    }
    assert!(read(&forms[0], Message::new("cut short")).unreadable.is_some());
}

#[tokio::test(start_paused = true)]
async fn a_letter_that_is_too_large_waits_until_a_reload_or_a_stop() {
    let routes = |option: &str| {
        format!(
            "- errorHandler: {{deadLetterChannel: {{deadLetterUri: 'test:dead', {option}}}}}\n\
             - route: {{id: r, from: {{uri: 'test:in', steps: [{{to: 'test:backend'}}]}}}}"
        )
    };
    let start = async |option| {
        let fixture = Fixture::running(&routes(option)).await;
        fixture.answer("backend", Answer::Fail);
        fixture.answer("dead", Answer::TooLarge);
        fixture
    };
    for ending in ["reload", "stop", "stop of the route"] {
        let fixture = start("").await;
        let end = async {
            pause(60_000).await;
            assert!(fixture.engine.status().routes[0].blocked[0].contains("too large"));
            match ending {
                "reload" => fixture.deploy(&routes("")).await,
                "stop" => _ = fixture.engine.stop(std::time::Duration::from_secs(60)).await,
                _ => _ = fixture.engine.stop_route("r").await,
            }
        };
        assert_eq!(tokio::join!(fixture.consume(Origin::Durable), end).0, Outcome::Failed, "{ending}");
        assert_eq!(fixture.bodies("backend").len(), 1);
        assert!((15..25).contains(&fixture.bodies("dead").len()), "{ending}");
        assert!(fixture.engine.status().routes.iter().all(|route| route.blocked.is_empty()));
    }
    for (option, origin) in [("", Origin::Transient), ("deadLetterHandleNewException: true", Origin::Durable)]
    {
        let fixture = start(option).await;
        let _ = fixture.consume(origin).await;
        assert_eq!(fixture.bodies("dead").len(), 1);
    }
}

#[tokio::test]
async fn another_route_than_the_one_that_took_the_message_in_gets_the_letters_own_body() {
    let (fixture, folder) = fixture(&format!(
        "{CHANNEL}- route: {{id: all, from: {{uri: 'direct:in', steps: [{{split: {{tokenize: ',', steps: [{{to: 'direct:one'}}]}}}}]}}}}\n\
         - route: {{id: one, from: {{uri: 'direct:one', steps: [{{to: 'test:backend'}}]}}}}"
    ))
    .await;
    fixture.send("a,b").await;
    let letters = std::mem::take(&mut *folder.0.lock());
    assert!(letters.iter().all(|letter| letter.clone().for_route("one").message_id().is_none()));
    fixture.answer("backend", None);
    let endpoints = fixture.engine.dead_letter_endpoints();
    let one = endpoints[0].entrances.iter().find(|target| target.route_id() == "one").unwrap();
    for letter in &letters {
        assert_eq!(one.replay(letter).await, Replayed::Delivered);
    }
    assert_eq!(fixture.bodies("backend"), ["a", "b", "a", "b"]);
}

#[tokio::test(start_paused = true)]
async fn what_a_timer_has_fetched_is_not_replaced_by_its_trigger() {
    let steps = "[{setBody: {constant: fetched}}, {delay: {constant: 1}}, {to: 'test:backend'}]";
    for scheme in ["timer", "scheduler"] {
        let (_fixture, folder) =
            fixture(&format!("{CHANNEL}- from: {{uri: '{scheme}:t?repeatCount=1', steps: {steps}}}")).await;
        pause(2000).await;
        let letter = folder.take();
        assert_eq!(
            (letter.has_changed_body(), letter.restored().message.body.to_string()),
            (true, "fetched".into())
        );
    }
}

#[tokio::test]
async fn a_route_that_keeps_the_received_message_out_of_records_does_so_behind_a_queue_too() {
    let (fixture, folder) = fixture(&format!(
        "{CHANNEL}- route: {{properties: {{sarban.recordReceivedMessage: false}}, from: {{uri: 'direct:in', steps: [{{to: 'seda:work?waitForTaskToComplete=Never'}}]}}}}\n\
         - from: {{uri: 'seda:work', steps: [{{setBody: {{constant: masked}}}}, {{to: 'test:backend'}}]}}"
    ))
    .await;
    fixture.send("card 4111").await;
    fixture.engine.idle().await;
    assert_eq!(folder.take().restored().message.body.to_string(), "masked");
}

#[tokio::test]
async fn a_tap_and_its_sender_make_letters_of_one_message() {
    let steps = "[{wireTap: 'test:backend'}, {to: 'test:backend'}]";
    let (fixture, folder) = fixture(&format!("{CHANNEL}- from: {{uri: 'direct:in', steps: {steps}}}")).await;
    fixture.send("order").await;
    fixture.engine.idle().await;
    let letters = folder.0.lock();
    assert_eq!(letters[0].message_id().unwrap(), letters[1].message_id().unwrap());
}

#[tokio::test]
async fn a_new_letter_whose_record_holds_the_message_replaces_the_old_one_under_an_unhandled_failure() {
    let (fixture, folder) = fixture(
        "
        - onException: {exception: [java.lang.Exception], steps: [{to: 'folder:dead'}]}
        - from: {uri: 'direct:in', steps: [{setBody: {constant: other}}, {to: 'test:backend'}]}
    ",
    )
    .await;
    fixture.send("order").await;
    assert!(matches!(replay(&fixture, &folder.take()).await, Replayed::Returned(_)));
    assert_eq!(folder.take().restored().message.body, "order".into());
}

#[test]
fn a_letter_of_a_later_release_is_not_replayed() {
    let read = |json| Letter::new(b"", Message::new("x"), Some(FailureRecord::from_json(json))).unreadable;
    assert!(read(r#"{"formatVersion":3}"#).unwrap().contains("upgrade Sarban"));
    assert_eq!(read("damaged"), None);
}

#[tokio::test(start_paused = true)]
async fn a_dead_letter_route_may_store_a_letter_that_is_too_large_elsewhere() {
    let fixture = Fixture::running(
        "
        - route:
            errorHandler: {deadLetterChannel: {deadLetterUri: 'direct:park'}}
            from: {uri: 'test:in', steps: [{to: 'test:backend'}]}
        - route:
            errorHandler: {deadLetterChannel: {deadLetterUri: 'test:spare'}}
            from: {uri: 'direct:park', steps: [{to: 'test:dead'}]}
    ",
    )
    .await;
    fixture.answer("backend", Answer::Fail);
    fixture.answer("dead", Answer::TooLarge);
    let consumed =
        tokio::time::timeout(std::time::Duration::from_secs(60), fixture.consume(Origin::Durable)).await;
    assert_eq!((consumed, fixture.bodies("spare").len()), (Ok(Outcome::Done), 1));
}

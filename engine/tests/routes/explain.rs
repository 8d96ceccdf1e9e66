//! Compares the predictions of `explain` with Camel's recorded behaviour.

use sarban_engine::endpoint::Components;
use sarban_engine::explain::{Event, Explanation, Question};
use sarban_engine::syntax::Node;
use sarban_engine::{Definitions, Engine, Environment, Message, Pattern, Place, Problem, Value};

use super::*;

fn list(json: &Json) -> Vec<Json> {
    json.as_array().cloned().unwrap_or_else(|| Vec::from_iter(Some(json.clone()).filter(|it| !it.is_null())))
}

fn text(json: &Json) -> String {
    json.as_str().map_or_else(|| json.to_string(), String::from)
}

fn explain(case: &Json, mut question: Question) -> Result<Explanation, Problem> {
    let (mut definitions, mut environment) = <(Definitions, Environment)>::default();
    let (node, mut diagnostics) =
        (|key| Node::from_json(&Place::new("case").key(key), &case[key]), Diagnostics::default());
    definitions.add_items(&node("routes"), &mut diagnostics);
    definitions.add_beans(&node("beans"), &mut diagnostics);
    for source in list(&case["sources"]) {
        definitions.add_source(&text(&source["name"]), &text(&source["content"]), &mut diagnostics);
    }
    for (key, value) in case["properties"].as_object().into_iter().flatten() {
        environment.properties.set(key.as_str(), text(value));
    }
    let (engine, sent) = (Engine::new(Components::standard()), &case["send"][0]);
    let routes = engine.policies(&definitions, &environment, &mut diagnostics);
    let is_entered =
        |from: &String| from.replace("://", ":").split('?').next() == text(&sent["to"]).split('?').next();
    let entered = routes.iter().find(|route| route.from.as_ref().is_some_and(is_entered));
    question.route = entered.map(|route| route.id.clone()).unwrap_or_default();
    question.message = Message::new(Value::from(&sent["body"]));
    for (name, value) in sent["headers"].as_object().into_iter().flatten() {
        question.message.headers.set(name.as_str(), Value::from(value));
    }
    question.pattern = if sent["pattern"] == "InOut" { Pattern::InOut } else { Pattern::InOnly };
    engine.explain(&definitions, &environment, &question)
}

/// The one step that fails, as a stub or as a `throwException`, if there is exactly one.
fn question(case: &Json) -> Option<Question> {
    let (mut question, routes) =
        (Question::default(), case["routes"].to_string() + &case["sources"].to_string());
    let stubs = Vec::from_iter(case["stubs"].as_object().into_iter().flatten());
    let throwing =
        Vec::from_iter(stubs.iter().filter(|(_, it)| list(it).iter().any(|it| !it["throw"].is_null())));
    let replies =
        stubs.iter().filter_map(|(uri, it)| Some((uri.to_string(), it[0]["body"].as_str()?.to_owned())));
    question.replies = replies.collect();
    match (&throwing[..], routes.matches("throwException").count()) {
        ([(uri, answers)], 0) => {
            question.at = Some(uri.to_string());
            question.attempts =
                list(answers).iter().map(|it| list(&it["throw"]).iter().map(text).collect()).collect();
        }
        ([], 1) => {
            let step = routes.split_once("\"throwException\":")?.1;
            let step = serde_json::Deserializer::from_str(step).into_iter::<Json>().next()?.ok()?;
            question.at = Some(step["id"].as_str().unwrap_or("throwException1").into());
            question.attempts =
                vec![vec![format!("{}: {}", text(&step["exceptionType"]), text(&step["message"]))]];
        }
        _ => return None,
    }
    Some(question)
}

/// The endpoints called, in order, and the type of the failure that the caller got.
fn differs(case: &Json, at: &str, explanation: &Explanation) -> Option<String> {
    let mut predicted =
        Vec::from_iter(explanation.timeline.iter().filter_map(|moment| match &moment.event {
            Event::Attempt { .. } if at.contains(':') => Some(at.to_owned()),
            Event::Sent { to } => Some(to.clone()),
            _ => None,
        }));
    let mut recorded = Vec::from_iter(list(&case["expect"]["calls"]).iter().map(|call| text(&call["to"])));
    // The end of a transaction is recorded only where it has a stub.
    if case["stubs"]["transaction:*"].is_null() {
        predicted.retain(|uri| !uri.starts_with("transaction:"));
    }
    // An explanation is about one message, which here is the first.
    let is_one_of_several = list(&case["send"]).len() > 1;
    if case["order"] == "any" {
        recorded.retain(|uri| !is_one_of_several || predicted.contains(uri));
        [&mut predicted, &mut recorded].into_iter().for_each(|calls| calls.sort());
        if is_one_of_several {
            [&mut predicted, &mut recorded].into_iter().for_each(Vec::dedup);
        }
    } else if is_one_of_several {
        recorded.truncate(predicted.len());
    }
    let kind =
        |exception: Option<String>| exception.map(|it| it.split(':').next().unwrap_or_default().to_owned());
    let predicted = (predicted, kind(explanation.failure.first().cloned()));
    let recorded = (recorded, kind(list(&case["expect"]["replies"][0]["exception"]).first().map(text)));
    (predicted != recorded).then(|| format!("predicted {predicted:?}, recorded {recorded:?}"))
}

#[test]
fn explain_predicts_what_camel_did_wherever_one_step_fails() {
    let (mut agreed, mut unreached, mut wrong) = (0, 0, Vec::new());
    for (file, content) in test_files(&recordings()).iter().map(|file| read(file)) {
        for case in list(&as_json(&content)["tests"]) {
            let Some(question) = question(&case) else { continue };
            let (at, title) = (question.at.clone().unwrap_or_default(), format!("{file}: {}", case["name"]));
            match explain(&case, question) {
                Ok(explanation) if !explanation.steered => match differs(&case, &at, &explanation) {
                    Some(difference) => wrong.push(format!("{title}: {difference}")),
                    None => agreed += 1,
                },
                // The recorded message does not get to the step, so nothing failed in Camel either.
                _ if !at.contains(':') || list(&case["send"]).len() > 1 => unreached += 1,
                _ if list(&case["expect"]["calls"]).iter().all(|call| call["to"] != *at) => unreached += 1,
                other => wrong.push(format!("{title}: {other:?}")),
            }
        }
    }
    println!("{agreed} agree; in {unreached} the first message does not reach the step");
    assert!(wrong.is_empty() && agreed > 250, "{agreed} agree, and these do not:\n{}", wrong.join("\n"));
}

fn failing(at: &str, routes: &str) -> Explanation {
    let mut question = Question::default();
    question.at = Some(at.into());
    question.attempts =
        vec![vec!["java.lang.RuntimeException: no".into(), "java.net.ConnectException".into()]];
    explain(&as_json(&format!("send: [{{to: 'direct:in'}}]\nroutes:\n{routes}")), question)
        .expect("an explanation")
}

#[test]
fn a_message_is_steered_past_what_would_keep_it_from_the_step() {
    let explanation = failing(
        "deep",
        "
- errorHandler: {deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 2}}}
- from:
    uri: direct:in
    steps:
    - validate: {header: absent}
    - choice:
        when:
        - {constant: true, steps: [stop]}
        - {constant: false, steps: [{split: {header: absent, steps: [{to: 'direct:part'}]}}]}
- from:
    uri: direct:part
    steps:
    - loop:
        constant: 0
        steps:
        - loadBalance:
            weighted: {distributionRatio: '1,0'}
            steps: [stop, {filter: {constant: false, steps: [{to: {id: deep, uri: 'mock:a'}}]}}]",
    );
    assert!(explanation.steered && explanation.acknowledged);
    assert_eq!((explanation.attempts, explanation.waited_ms), (3, 2000));
    assert_eq!(explanation.destinations, ["mock:dead"]);
}

#[test]
fn each_clause_that_lost_has_its_reason() {
    let explanation = failing(
        "mock:a",
        "
- onException: {exception: java.sql.SQLException}
- onException: {exception: java.io.IOException}
- onException: {exception: java.net.ConnectException, onWhen: {constant: false}}
- onException: {exception: java.lang.RuntimeException}
- onException: {exception: java.net.ConnectException}
- routeConfiguration: {onException: [{exception: java.net.ConnectException}]}
- route:
    onException: [{exception: java.lang.RuntimeException, redeliveryPolicy: {maximumRedeliveries: -1}}]
    from: {uri: 'direct:in', steps: [{to: 'mock:a'}]}",
    );
    let Event::Judged { clauses, .. } = &explanation.timeline[1].event else { panic!("{explanation:?}") };
    assert_eq!(
        Vec::from_iter(clauses.iter().map(|clause| (clause.wins, clause.reason.as_str()))),
        [
            (false, "neither the exception nor a cause is of its types"),
            (false, "it is 2 levels above the cause ConnectException, but another is nearer"),
            (false, "it names the cause ConnectException, but the route's own clause goes first"),
            (false, "it names RuntimeException, but the route's own clause goes first"),
            (false, "a configuration's clause for the same type replaces it"),
            (false, "it names the cause ConnectException, but the route's own clause goes first"),
            (true, "it names RuntimeException"),
        ]
    );
    assert!(explanation.endless && !explanation.acknowledged);
}

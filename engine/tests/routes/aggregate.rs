//! What `check` and `explain` say of `aggregate`.

use sarban_engine::endpoint::Components;
use sarban_engine::explain::Question;
use sarban_engine::{Engine, Environment};

use crate::older_spellings::{assert_says, load, route};

fn step(options: &str) -> String {
    route(&format!(
        "{{aggregate: {{correlationExpression: {{header: k}}, {options}, steps: [{{to: 'mock:a'}}]}}}}"
    ))
}

#[test]
fn options_that_cannot_work_are_refused() {
    assert_says(&step("completionSize: 2"), "error", "needs `aggregationStrategy`");
    assert_says(
        &step("completionSize: 2, aggregationStrategy: UseOriginal"),
        "error",
        "every message would fail",
    );
    for (options, words) in [
        ("eagerCheckCompletion: true", "needs a completion condition"),
        ("completionTimeout: 1s, completionInterval: 1s", "cannot go with a completion timeout"),
        ("completionFromBatchConsumer: true, discardOnAggregationFailure: true", "cannot go with"),
        ("completionSize: many", "expected a whole number"),
        ("completionSize: 2, aggregationRepository: absent", "PostgresAggregationRepository"),
    ] {
        assert_says(&step(&format!("aggregationStrategy: String, {options}")), "error", words);
    }
}

#[test]
fn explain_leads_a_message_through_a_group() {
    let handler = "- errorHandler: {deadLetterChannel: {deadLetterUri: 'mock:dead', redeliveryPolicy: {maximumRedeliveries: 2}}}";
    let (definitions, _) =
        load(&format!("{handler}\n{}", step("aggregationStrategy: String, completionSize: 9")));
    let mut question = Question::default();
    (question.route, question.attempts) = ("route1".into(), vec![vec!["java.io.IOException".into()]]);
    let engine = Engine::new(Components::standard());
    let explanation = engine.explain(&definitions, &Environment::default(), &question).unwrap();
    assert_eq!((explanation.attempts, explanation.steered), (3, true));
    assert_eq!(explanation.destinations, ["mock:dead"]);
}

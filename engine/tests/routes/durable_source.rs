//! What a source that keeps its messages is told when a bean fails or returns null. A recording cannot show that.

use std::sync::Arc;

use sarban_engine::endpoint::{
    BoxFuture, Component, Components, Consumer, ConsumerContext, Endpoint, Origin, Outcome, Scheme,
};
use sarban_engine::model::Shape;
use sarban_engine::{Definitions, Diagnostics, Engine, Environment, Exchange, Message, Problem};
use serde_json::{Value as Json, json};
use tokio::sync::mpsc::{UnboundedSender, unbounded_channel};

/// `source:`, which sends one message and passes on its outcome.
#[derive(Clone)]
struct Source(UnboundedSender<Outcome>);

/// `source:`, for routes that are only checked or simulated.
pub fn idle_source() -> impl Component {
    Source(unbounded_channel().0)
}

impl Component for Source {
    fn scheme(&self) -> &'static Scheme {
        static SCHEME: Scheme = Scheme {
            names: &["source"],
            path_options: &[],
            producer: None,
            consumer: Some(&Shape::new("source:NAME", "", &[])),
            lenient: false,
            listens: false,
        };
        &SCHEME
    }

    fn consumer(&self, _: &Endpoint<'_>) -> Result<Arc<dyn Consumer>, Problem> {
        Ok(Arc::new(self.clone()))
    }
}

impl Consumer for Source {
    fn run(self: Arc<Self>, context: ConsumerContext) -> BoxFuture<'static, ()> {
        context.connected();
        Box::pin(async move {
            let mut exchange = Exchange::new(Message::new("1,two,3"));
            let _ = self.0.send(context.admit().await.process(&mut exchange, Origin::Durable).await);
            context.stopping().await;
        })
    }
}

/// Splits the message, of which the second part fails. `bean` is the source of the bean `b`.
async fn outcome(bean: &str, channel: Json, mut split: Json) -> Outcome {
    split["tokenize"] = ",".into();
    split["steps"] = json!([{"convertBodyTo": {"type": "Integer"}}]);
    let routes = json!([
        {"beans": [{"name": "b", "javascript": bean}]},
        {"errorHandler": {"deadLetterChannel": channel}},
        {"from": {"uri": "source:in", "steps": [{"split": split}]}},
        {"from": {"uri": "direct:full", "steps": [{"throwException": {"exceptionType": "java.io.IOException"}}]}},
    ]);
    let (mut definitions, mut diagnostics) = (Definitions::default(), Diagnostics::default());
    definitions.add_source("routes", &routes.to_string(), &mut diagnostics);
    let ((sender, mut outcomes), mut components) = (unbounded_channel(), Components::standard());
    components.add(Source(sender));
    let engine = Engine::new(components);
    let plan = engine.plan(&definitions, &Environment::default(), &mut diagnostics);
    engine.deploy(plan.unwrap_or_else(|| panic!("{diagnostics}"))).await;
    outcomes.recv().await.expect("the source sends its outcome")
}

#[tokio::test]
async fn no_bean_discards_a_part_that_the_dead_letter_endpoint_refused() {
    let named = json!({"aggregationStrategy": "b", "aggregationStrategyMethodName": "aggregate"});
    for split in [json!({"aggregationStrategy": "b"}), named] {
        for result in ["null", "newer", "older ?? newer"] {
            let bean = format!("export const aggregate = (older, newer) => {result}");
            for (uri, expected) in [("direct:full", Outcome::Failed), ("log:dead", Outcome::Done)] {
                let seen = outcome(&bean, json!({"deadLetterUri": uri}), split.clone()).await;
                assert_eq!(seen, expected, "{split} {result} {uri}");
            }
        }
    }
}

#[tokio::test]
async fn a_stored_letter_is_acknowledged_although_on_prepare_failure_has_failed() {
    let bean = r#"export function process() { throw new Exception("java.io.IOException") }"#;
    for (uri, expected) in [("direct:full", Outcome::Failed), ("log:dead", Outcome::Done)] {
        let channel = json!({"deadLetterUri": uri, "onPrepareFailureRef": "b"});
        assert_eq!(outcome(bean, channel, json!({})).await, expected, "{uri}");
    }
}

#[tokio::test]
async fn an_error_that_nothing_catches_leaves_the_message_with_its_source() {
    let bean = r#"export function process() { throw new Exception("java.lang.StackOverflowError") }"#;
    let seen = outcome(bean, json!({"deadLetterUri": "log:dead"}), json!({"onPrepare": "b"})).await;
    assert_eq!(seen, Outcome::Failed);
}

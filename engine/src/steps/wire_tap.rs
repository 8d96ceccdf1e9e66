//! `wireTap`.

use std::sync::Arc;

use futures_util::future::BoxFuture;

use super::background::{Background, CopyTask};
use super::beans::Method;
use super::set::{SET_HEADER, header_assignment};
use super::to::{SendOptions, SendWithOptions};
use super::to_dynamic::Dynamic;
use super::{COMMON, StepKind, recipients};
use crate::language::Expression;
use crate::model::items::URI;
use crate::model::{Field, Kind, Shape};
use crate::runtime::{Action, Frame, Processed, Processor, Step};
use crate::{Exception, Exchange};

pub(super) static WIRE_TAP: StepKind = StepKind::new(
    Shape::new(
        "wireTap",
        "Sends a copy in the background, to a URI that may hold Simple. The route's error handler applies to the copy, whose failure does not reach the sender.",
        &[
            URI,
            &[
                Field::new("copy", Kind::Flag, "If false, an empty message is sent.").default("true"),
                Field::new("onPrepare", Kind::Text, "A bean that runs on the copy first.").aliases(&["onPrepareRef"]),
                Field::new("variableSend", Kind::Text, "Sends this variable as the body."),
                Field::new("body", Kind::SubExpression, "As in Camel 2 and 3: the body of the copy."),
                Field::new("setHeader", Kind::Many(&SET_HEADER.shape), "As in Camel 2 and 3: headers to set on the copy."),
            ],
            recipients::OPTIONS,
            COMMON,
        ],
    )
    .shorthand("uri")
    .lacking("executorService dynamicUri pattern variableReceive allowOptimisedComponents autoStartComponents"),
    |cx, id| {
        let (copies, prepare) = (cx.get("copy"), cx.hook("onPrepare"));
        let body = cx.expression("body");
        let headers = cx.children("setHeader").filter_map(header_assignment).map(|it| Box::new(it) as _).collect();
        let send = Action::waiting(SendWithOptions(Dynamic::of_uri(cx, id)?, SendOptions::plan(cx)));
        let send = Arc::new(Step { uses_handler: true, ..Step::inner(id.clone(), send) });
        Some(Action::waiting(WireTap { send, copies, body, headers, prepare, background: Background::new() }))
    },
);

type SetHeader = Box<dyn Fn(&mut Exchange) -> Processed + Send + Sync>;

struct WireTap {
    send: Arc<Step>,
    copies: bool,
    body: Option<Expression>,
    headers: Vec<SetHeader>,
    prepare: Option<Method>,
    background: Background,
}

impl Processor for WireTap {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            let mut copy = if self.copies { exchange.one_way() } else { exchange.empty_child() };
            if let Some(body) = &self.body {
                copy.message.body = body.evaluate(&copy)?;
            }
            self.headers.iter().try_for_each(|set| set(&mut copy))?;
            if let Some(bean) = &self.prepare {
                let earlier = copy.exception.take();
                bean.call_back(&mut copy, at).await;
                if copy.handling.is_aborted() {
                    exchange.adopt(copy);
                    return Ok(());
                }
                if let Some(failure) = std::mem::replace(&mut copy.exception, earlier) {
                    const WRAPPER: &str = "org.apache.camel.RuntimeCamelException";
                    return Err(match failure.is_a(WRAPPER) {
                        true => failure,
                        false => Exception::new(WRAPPER, failure.to_string()).caused_by(failure),
                    });
                }
            }
            self.background.run(self.send.clone(), copy, at).await;
            Ok(())
        })
    }
}

impl CopyTask for Step {
    fn run_copy<'a>(&'a self, copy: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, ()> {
        Box::pin(self.run(copy, at))
    }
}

//! `multicast`.

use std::borrow::Cow;
use std::sync::Arc;

use futures_util::future::BoxFuture;

use super::aggregation::{self, Strategy};
use super::fan_out::{self, FanOut};
use super::{COMMON, StepKind, steps};
use crate::model::Shape;
use crate::runtime::{Action, Frame, Processed, Processor, Step};
use crate::{Exchange, Value};

pub(super) static MULTICAST: StepKind = StepKind {
    uses_handler_in_route: |cx| cx.get("shareUnitOfWork"),
    ..StepKind::new(
        Shape::new(
            "multicast",
            "Gives a copy of the message to each of its steps, and goes on with the last reply.",
            &[&[steps("The branches, one step each.")], aggregation::OPTION, fan_out::OPTIONS, COMMON],
        ),
        |cx, _| {
            // The handler is applied at run time, when the branch runs as a part.
            let branches =
                cx.required_steps().0.into_iter().map(|step| Arc::new(Step { uses_handler: false, ..step }));
            let fan_out = FanOut::plan(cx, Strategy::plan(cx).unwrap_or(Strategy::Latest));
            Some(Action::waiting(Multicast { branches: branches.collect(), fan_out }))
        },
    )
};

struct Multicast {
    branches: Vec<Arc<Step>>,
    fan_out: FanOut,
}

pub(super) fn number(part: &mut Exchange, index: usize, count: usize) {
    part.set_property("CamelMulticastIndex", Value::integer(index as i64));
    part.set_property("CamelMulticastComplete", index + 1 == count);
}

impl Processor for Multicast {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        let mut new_child = self.fan_out.template(exchange);
        let parts = (0..self.branches.len()).map(move |index| {
            let mut part = new_child();
            number(&mut part, index, self.branches.len());
            (Cow::Borrowed(&self.branches[index]), part)
        });
        Box::pin(async move {
            self.fan_out.run(parts, exchange, at).await;
            Ok(())
        })
    }
}

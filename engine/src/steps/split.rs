//! `split`.

use std::borrow::Cow;
use std::num::NonZeroU64;
use std::sync::Arc;

use futures_util::future::BoxFuture;

use super::aggregation::{self, Strategy};
use super::fan_out::{self, FanOut};
use super::{COMMON, StepKind, expression, steps};
use crate::base::exchange::SplitPart;
use crate::language::Expression;
use crate::model::{Field, Kind, Shape};
use crate::runtime::{Action, Frame, Processed, Processor, Step};
use crate::{Exception, Exchange, Text, Value};

pub(super) static SPLIT: StepKind = StepKind::new(
    Shape::new(
        "split",
        "Runs its steps on each part of the message, and goes on with the whole. A part that fails is retried and \
         dead-lettered alone. The properties `CamelSplitIndex`, `CamelSplitSize` and `CamelSplitComplete` count them.",
        &[
            &[
                expression("The parts: a list, or a text with commas, or what `tokenize` or `xpath` gives."),
                steps("Run on each part."),
                Field::new(
                    "delimiter",
                    Kind::Text,
                    "The separator in a text, in place of a comma; `false` turns splitting off.",
                ),
            ],
            aggregation::OPTION,
            fan_out::OPTIONS,
            COMMON,
        ],
    ),
    |cx, id| {
        let strategy =
            Strategy::plan(cx).filter(|it| !matches!(it, Strategy::Original)).unwrap_or(Strategy::Input);
        let (fan_out, delimiter) = (FanOut::plan(cx, strategy).lazy_if_streaming(), cx.given("delimiter"));
        let steps = Arc::new(Step::inner(id.clone(), Action::waiting(cx.required_steps())));
        Some(Action::waiting(Split { parts: cx.expression("expression")?, delimiter, steps, fan_out }))
    },
);

struct Split {
    parts: Expression,
    delimiter: Option<Text>,
    steps: Arc<Step>,
    fan_out: FanOut,
}

type Bodies = Box<dyn Iterator<Item = Value> + Send + Sync>;

impl Split {
    fn bodies(&self, exchange: &Exchange) -> Result<Bodies, Exception> {
        let Some(delimiter) = &self.delimiter else { return self.parts.parts(exchange) };
        Ok(match self.parts.evaluate(exchange)? {
            whole if ["false", "single", ""].contains(&delimiter.as_str()) => {
                Box::new(std::iter::once(whole))
            }
            Value::Text(text) => {
                let pieces =
                    text.split(delimiter.as_str()).filter(|piece| !piece.is_empty()).map(Value::from);
                Box::new(Vec::from_iter(pieces).into_iter())
            }
            _ => self.parts.parts(exchange)?,
        })
    }
}

impl Processor for Split {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            let mut bodies = self.bodies(exchange)?.filter(|body| !body.is_null()).fuse();
            // A hook has failed before this step.
            if exchange.exception.is_some() {
                return Ok(());
            }
            // Without `streaming`, split the whole body first, so that each part knows the total.
            let all = if self.fan_out.streaming { Vec::new() } else { Vec::from_iter(&mut bodies) };
            let (size, mut count) = (NonZeroU64::new(all.len() as u64), 0);
            let (mut new_child, mut bodies) =
                (self.fan_out.template(exchange), all.into_iter().chain(bodies).peekable());
            let parts = std::iter::from_fn(move || {
                let (body, is_last, mut part) = (bodies.next()?, bodies.peek().is_none(), new_child());
                count += 1;
                part.message.body = body;
                let size = size.or(NonZeroU64::new(count).filter(|_| is_last));
                part.set_part(SplitPart { index: count - 1, is_last, size });
                Some((Cow::Borrowed(&self.steps), part))
            });
            self.fan_out.run(parts, exchange, at).await;
            Ok(())
        })
    }
}

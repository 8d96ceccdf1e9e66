//! `routingSlip`.

use futures_util::future::BoxFuture;

use super::recipients::{self, Recipients};
use super::{COMMON, StepKind, expression};
use crate::language::Expression;
use crate::model::{Field, Kind, Shape};
use crate::runtime::{Action, Frame, Processed, Processor};
use crate::{Exchange, Text};

pub(super) static ROUTING_SLIP: StepKind = StepKind::new(
    Shape::new(
        "routingSlip",
        "Sends the message through a list of endpoints, one after another. Only the one that fails is retried.",
        &[
            &[
                expression("The URIs, as a list or as text."),
                Field::new("uriDelimiter", Kind::Text, "The separator between the URIs in a text.")
                    .default(","),
            ],
            recipients::OPTIONS,
            COMMON,
        ],
    ),
    |cx, id| {
        let (delimiter, recipients): (Text, _) = (cx.get("uriDelimiter"), Recipients::plan(cx, id));
        let slip = cx.expression("expression")?;
        recipients.check(cx, "expression", &slip, Some(&delimiter));
        Some(Action::waiting(RoutingSlip { slip, delimiter, recipients }))
    },
);

struct RoutingSlip {
    slip: Expression,
    delimiter: Text,
    recipients: Recipients,
}

impl Processor for RoutingSlip {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            let stops = self.recipients.listed(&self.slip, Some(&self.delimiter), exchange, at)?;
            // A hook has failed before this step.
            if exchange.exception.is_some() {
                return Ok(());
            }
            for stop in stops {
                let stop = stop?;
                exchange.set_property("CamelSlipEndpoint", stop.uri);
                stop.send.run_as_part(exchange, at).await;
                // Camel continues with a copy here, so the handler sees a remaining failure once more.
                exchange.handling.reopen();
                if !exchange.continues() {
                    break;
                }
            }
            Ok(())
        })
    }
}

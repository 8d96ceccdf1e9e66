//! `recipientList`.

use std::borrow::Cow;

use futures_util::future::BoxFuture;

use super::aggregation::{self, Strategy};
use super::fan_out::{self, FanOut};
use super::multicast::number;
use super::recipients::{self, Recipients};
use super::{COMMON, StepKind, expression};
use crate::language::Expression;
use crate::model::{Field, Kind, Shape};
use crate::runtime::{Action, Frame, Processed, Processor};
use crate::{Exchange, Text};

pub(super) static RECIPIENT_LIST: StepKind = StepKind::new(
    Shape::new(
        "recipientList",
        "Gives a copy of the message to each endpoint of a list, and goes on with the last reply.",
        &[
            &[
                expression("The URIs, as a list or as text."),
                Field::new(
                    "delimiter",
                    Kind::Text,
                    "The separator between the URIs in a text; `false` turns splitting off.",
                )
                .default(","),
            ],
            aggregation::OPTION,
            fan_out::OPTIONS,
            recipients::OPTIONS,
            COMMON,
        ],
    )
    .lacking(fan_out::LACKING),
    |cx, id| {
        let fan_out = FanOut::plan(cx, Strategy::plan(cx).unwrap_or(Strategy::Latest));
        let (delimiter, recipients): (Text, _) = (cx.get("delimiter"), Recipients::plan(cx, id));
        let list = cx.expression("expression")?;
        recipients.check(cx, "expression", &list, Some(&delimiter));
        Some(Action::waiting(RecipientList { list, delimiter, recipients, fan_out }))
    },
);

struct RecipientList {
    list: Expression,
    delimiter: Text,
    recipients: Recipients,
    fan_out: FanOut,
}

impl Processor for RecipientList {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            let listed = self.recipients.listed(&self.list, Some(&self.delimiter), exchange, at)?;
            let recipients = listed.collect::<Result<Vec<_>, _>>()?;
            let (mut new_child, count) = (self.fan_out.template(exchange), recipients.len());
            let parts = recipients.into_iter().enumerate().map(move |(index, recipient)| {
                let mut part = new_child();
                number(&mut part, index, count);
                part.set_property("CamelRecipientListEndpoint", recipient.uri);
                (Cow::Owned(recipient.send), part)
            });
            self.fan_out.run(parts, exchange, at).await;
            Ok(())
        })
    }
}

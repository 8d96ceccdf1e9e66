//! The producer, which sends one message for each exchange.

use std::sync::atomic::{AtomicBool, Ordering};

use sarban_engine::convert::body_text;
use sarban_engine::endpoint::{BoxFuture, Endpoint, Producer};
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Code, Exception, Exchange, FailureRecord, Problem, Text, Value, options};
use serde_json::{Map, Value as Json, json};

use super::attributes::{is_internal, to_attribute};
use super::queue::Queue;
use crate::aws::illegal;
use crate::option_types::{Bounded, Named};

const MAX_ATTRIBUTES: usize = 10;
const TOO_MANY: &str = "SQS takes at most 10 headers with a message";

options! {
    pub(super) struct ProducerOptions {
        delay_seconds: Bounded<u16, 0, 900> = Field::new("delaySeconds", Kind::Integer, "How long a message stays hidden."),
        message_group_id_strategy: Named<Option<Text>> = Field::new(
            "messageGroupIdStrategy",
            Kind::Text,
            "For a FIFO queue: `useConstant`, `useExchangeId`, or `usePropertyValue` for the property \
             `CamelAwsMessageGroupId`.",
        ),
        message_deduplication_id_strategy: Named<Text> = Field::new(
            "messageDeduplicationIdStrategy",
            Kind::Text,
            "For a FIFO queue: `useExchangeId` or `useContentBasedDeduplication`.",
        )
        .default("useExchangeId"),
        message_header_exceeded_limit: Named<Text> = Field::new(
            "messageHeaderExceededLimit",
            Kind::Text,
            "For a message with over 10 headers: `WARN`, `WARN_ONCE` or `IGNORE` leave out the rest, and `FAIL` fails it.",
        )
        .default("WARN"),
    }
}

pub(super) struct SqsProducer {
    queue: Queue,
    delay_seconds: Option<u16>,
    group_strategy: Option<&'static str>,
    deduplicates_by_id: bool,
    on_too_many: &'static str,
    has_warned: AtomicBool,
}

impl SqsProducer {
    pub fn of(endpoint: &Endpoint<'_>, queue: Queue) -> Result<Self, Problem> {
        let options = ProducerOptions::read(endpoint)?;
        let group_strategy = options.message_group_id_strategy.one_of(&[
            "useConstant",
            "useExchangeId",
            "usePropertyValue",
        ])?;
        if queue.is_fifo() && group_strategy.is_none() && !endpoint.may_hide() {
            return Err(Problem::new(
                Code::MissingOption,
                "a FIFO queue needs the option `messageGroupIdStrategy`",
            ));
        }
        let deduplication = options
            .message_deduplication_id_strategy
            .one_of(&["useExchangeId", "useContentBasedDeduplication"])?;
        Ok(Self {
            queue,
            delay_seconds: options.delay_seconds.0,
            group_strategy,
            deduplicates_by_id: deduplication == "useExchangeId",
            on_too_many: options.message_header_exceeded_limit.one_of(&[
                "WARN",
                "WARN_ONCE",
                "IGNORE",
                "FAIL",
            ])?,
            has_warned: AtomicBool::new(false),
        })
    }

    fn attributes(&self, exchange: &Exchange) -> Result<Map<String, Json>, Exception> {
        // A body of bytes is sent as text, which may change it.
        let record = match &exchange.message.body {
            Value::Bytes(bytes) if !bytes.is_ascii() => FailureRecord::of_recoded(exchange),
            _ => FailureRecord::of(exchange),
        };
        let whole_record = record.and_then(|record| record.headers().into_iter().next());
        let own = whole_record
            .iter()
            .filter_map(|(name, text)| Some((name.to_string(), to_attribute(&text.as_str().into())?)));
        let headers = exchange.message.headers.iter().filter(|(name, _)| !is_internal(name));
        let mut all =
            own.chain(headers.filter_map(|(name, value)| Some((name.to_string(), to_attribute(value)?))));
        let attributes = all.by_ref().take(MAX_ATTRIBUTES).collect();
        match (all.next(), self.on_too_many) {
            (None, _) | (_, "IGNORE") => {}
            (_, "FAIL") if whole_record.is_none() => return Err(illegal(TOO_MANY)),
            (_, "WARN_ONCE") if self.has_warned.swap(true, Ordering::Relaxed) => {}
            (Some((name, _)), _) => {
                tracing::warn!("{TOO_MANY}, so {name:?} and any further ones are left out")
            }
        }
        Ok(attributes)
    }

    fn parameters(&self, exchange: &Exchange) -> Result<Json, Exception> {
        if exchange.routing_header("CamelAwsSqsOperation").is_some() {
            return Err(illegal(
                "The header CamelAwsSqsOperation is not supported: this endpoint only sends",
            ));
        }
        let body = FailureRecord::json_body(exchange).or_else(|| body_text(exchange)).unwrap_or_default();
        let mut parameters = json!({"MessageBody": &*body, "MessageAttributes": self.attributes(exchange)?});
        let delay = exchange.routing_header("CamelAwsSqsDelaySeconds").map(|seconds| {
            seconds.to_integer().ok_or_else(|| illegal("The header CamelAwsSqsDelaySeconds must be a number"))
        });
        if let Some(seconds) = delay.transpose()?.or(self.delay_seconds.map(i64::from)) {
            parameters["DelaySeconds"] = seconds.into();
        }
        if self.queue.is_fifo() {
            let group = match self.group_strategy {
                Some("useExchangeId") => Some(exchange.id()),
                Some("usePropertyValue") => {
                    exchange.property("CamelAwsMessageGroupId").and_then(|it| it.to_text())
                }
                _ => Some("CamelSingleMessageGroup".into()),
            };
            parameters["MessageGroupId"] = group.as_deref().into();
            if self.deduplicates_by_id {
                parameters["MessageDeduplicationId"] = deduplication_id(exchange, &body).into();
            }
        }
        Ok(parameters)
    }
}

/// The exchange's id is the same in each retry. It is also the same in each round of a loop, and SQS would drop all
/// rounds but the first, so the round and the body count too.
fn deduplication_id(exchange: &Exchange, body: &str) -> String {
    let mut hasher = std::hash::DefaultHasher::new();
    std::hash::Hash::hash(&(body, exchange.property("CamelLoopIndex").map(|it| it.to_string())), &mut hasher);
    format!("{}-{:016X}", exchange.id(), std::hash::Hasher::finish(&hasher))
}

impl Producer for SqsProducer {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(async {
            let answer = self.queue.call("SendMessage", self.parameters(exchange)?).await;
            let answer = answer.map_err(|failure| failure.into_sdk_exception("Sqs"))?;
            for (header, field) in [
                ("CamelAwsSqsMessageId", "MessageId"),
                ("CamelAwsSqsMD5OfBody", "MD5OfMessageBody"),
                ("CamelAwsSqsSequenceNumber", "SequenceNumber"),
            ] {
                answer[field]
                    .as_str()
                    .into_iter()
                    .for_each(|value| exchange.message.headers.set(header, value));
            }
            Ok(())
        })
    }
}

//! The consumer, which polls a queue. It deletes a message only after the route has finished with it. Any other shows
//! again when its visibility timeout has ended.

use std::sync::Arc;
use std::time::Duration;

use indexmap::IndexMap;
use sarban_engine::endpoint::{Acknowledgement, BoxFuture, Consumer, ConsumerContext, Endpoint};
use sarban_engine::model::{Field, Kind};
use sarban_engine::status::IncidentKind;
use sarban_engine::{Code, Exchange, Message, Problem, Text, Value, options};
use serde_json::{Value as Json, json};
use tokio::task::JoinSet;
use tokio::time::Instant;

use super::attributes::{is_internal, to_header};
use super::held::{Held, Hold};
use super::queue::Queue;
use crate::aws::Failure;
use crate::kit::polling::{PollSource, Schedule, Unfinished, set_batch_properties};
use crate::kit::{BacklogMeter, unless_stopping};
use crate::option_types::Bounded;

/// The most messages in one call.
pub(super) const MAX_BATCH: usize = 10;
/// The seconds for which a message in an open group or a pause is hidden at a time, if `visibilityTimeout` does not say.
const DEFAULT_RENEWAL: u16 = 30;

options! {
    pub(super) struct ConsumerOptions {
        max_messages_per_poll: i64 =
            Field::new("maxMessagesPerPoll", Kind::Integer, "The most messages in a poll.").default("1"),
        concurrent_consumers: Bounded<usize, 1, 50> =
            Field::new("concurrentConsumers", Kind::Integer, "How many polls run side by side, up to 50.").default("1"),
        wait_time_seconds: Bounded<u8, 0, 20> =
            Field::new("waitTimeSeconds", Kind::Integer, "How long the server waits for a message, up to 20."),
        visibility_timeout: Bounded<u16, 0, 43_200> = Field::new(
            "visibilityTimeout",
            Kind::Integer,
            "The seconds for which a message that was taken is hidden. By default the queue decides.",
        ),
        extend_message_visibility: bool =
            Field::flag("extendMessageVisibility", "Renews `visibilityTimeout` for as long as a message is under way."),
        delete_after_read: bool =
            Field::new("deleteAfterRead", Kind::Flag, "Deletes a message when its route has finished.").default("true"),
        attribute_names: Option<Text> =
            Field::new("attributeNames", Kind::Text, "The attributes of SQS to read, apart by commas, or `All`."),
        message_attribute_names: Option<Text> =
            Field::new("messageAttributeNames", Kind::Text, "The sender's attributes to read, apart by commas, or `All`."),
    }
}

pub(super) struct SqsConsumer {
    queue: Arc<Queue>,
    schedule: Schedule,
    consumers: usize,
    max_per_poll: usize,
    /// The parameters of a call that receives.
    parameters: Json,
    /// The seconds that a renewal hides a message for.
    timeout: u16,
    /// Whether every message is renewed. One in an open group always is.
    extends: bool,
    held: Arc<Held>,
    deletes: bool,
}

type Session = Unfinished<Hold>;

impl SqsConsumer {
    pub fn of(endpoint: &Endpoint<'_>, queue: Queue) -> Result<Self, Problem> {
        let (options, mut parameters) = (ConsumerOptions::read(endpoint)?, json!({}));
        options.wait_time_seconds.0.iter().for_each(|seconds| parameters["WaitTimeSeconds"] = json!(seconds));
        options
            .visibility_timeout
            .0
            .iter()
            .for_each(|seconds| parameters["VisibilityTimeout"] = json!(seconds));
        for (parameter, names) in [
            ("MessageSystemAttributeNames", options.attribute_names),
            ("MessageAttributeNames", options.message_attribute_names),
        ] {
            names.iter().for_each(|names| parameters[parameter] = names.split(',').map(str::trim).collect());
        }
        let timeout = options.visibility_timeout.0.filter(|seconds| *seconds > 0);
        if options.extend_message_visibility && timeout.is_none() && !endpoint.may_hide() {
            return Err(Problem::new(
                Code::MissingOption,
                "`extendMessageVisibility` needs a `visibilityTimeout` over 0",
            ));
        }
        Ok(Self {
            queue: Arc::new(queue),
            schedule: Schedule::read(endpoint)?,
            consumers: options.concurrent_consumers.0.unwrap_or(1),
            max_per_poll: usize::try_from(options.max_messages_per_poll).unwrap_or_default().max(1),
            parameters,
            timeout: timeout.unwrap_or(DEFAULT_RENEWAL),
            extends: options.extend_message_visibility,
            held: Arc::default(),
            deletes: options.delete_after_read,
        })
    }

    fn exchange(&self, received: &Json) -> Exchange {
        let mut message = Message::new(received["Body"].as_str());
        let entries = |field: &str| received[field].as_object().into_iter().flatten();
        let system = entries("Attributes").map(|(name, value)| (Text::from(name), value.as_str().into()));
        let own = entries("MessageAttributes").filter(|(name, _)| !is_internal(name));
        let own = own.map(|(name, attribute)| (Text::from(name), to_header(attribute)));
        for (header, attributes) in [
            ("CamelAwsSqsAttributes", IndexMap::<Text, Value>::from_iter(system)),
            ("CamelAwsSqsMessageAttributes", IndexMap::from_iter(own)),
        ] {
            attributes.iter().for_each(|(name, value)| message.headers.set(name.clone(), value.clone()));
            message.headers.set(header, attributes);
        }
        for field in ["MessageId", "MD5OfBody", "ReceiptHandle"] {
            message.headers.set(format!("CamelAwsSqs{field}"), received[field].as_str());
        }
        let mut exchange = Exchange::new(message);
        exchange.set_source(format!(
            "aws2-sqs:{}/{}",
            self.queue.name,
            received["MessageId"].as_str().unwrap_or_default()
        ));
        exchange
    }

    async fn poll_batches(&self, session: &mut Session, context: &ConsumerContext) -> Result<bool, Failure> {
        let (mut room, mut any_done) = (if context.is_polled() { 1 } else { self.max_per_poll }, false);
        while room > 0 {
            let (asked, mut parameters) = (room.min(MAX_BATCH), self.parameters.clone());
            parameters["MaxNumberOfMessages"] = asked.into();
            // The step has a timeout of its own.
            if context.is_polled() && parameters["WaitTimeSeconds"] != 0 {
                parameters["WaitTimeSeconds"] = 1.into();
            }
            // Each time that a message is received counts towards the queue's own limit, so a paused route takes none.
            let receiving = async {
                drop(context.admit().await);
                self.queue.call("ReceiveMessage", parameters).await
            };
            let Some(answer) = unless_stopping(context, receiving).await.transpose()? else { break };
            context.connected();
            let messages = answer["Messages"].as_array().map_or(&[][..], Vec::as_slice);
            any_done |= self.take(session, context, messages).await?;
            for (hold, pending) in session.grouped() {
                hold.renew(Duration::ZERO);
                // A FIFO queue keeps back what follows a message in its message group.
                if messages.is_empty() && self.queue.is_fifo() {
                    pending.flush_groups();
                }
            }
            room = if messages.len() < asked { 0 } else { room - asked };
        }
        Ok(any_done)
    }

    async fn take(
        &self,
        session: &mut Session,
        context: &ConsumerContext,
        messages: &[Json],
    ) -> Result<bool, Failure> {
        let messages = Vec::from_iter(messages.iter().filter_map(|message| {
            let handle = message["ReceiptHandle"].as_str().unwrap_or_default();
            let hold = self.held.add(message["MessageId"].as_str().unwrap_or(handle), handle)?;
            if self.extends {
                hold.renew(Duration::from_secs((self.timeout / 3).saturating_sub(1).into()));
            }
            Some((message, hold))
        }));
        let (size, mut any_done) = (messages.len(), false);
        for (index, (message, hold)) in messages.into_iter().enumerate() {
            let Some(admission) = unless_stopping(context, context.admit()).await else {
                self.acknowledge(context, hold, Acknowledgement::Abandoned).await?;
                continue;
            };
            let mut exchange = self.exchange(message);
            set_batch_properties(&mut exchange, index, size);
            let pending = admission.submit(&mut exchange).await;
            if pending.is_grouped() {
                hold.renew(Duration::ZERO);
            }
            session.push(hold, pending);
            drop(admission);
            while let Some((hold, result)) = session.next_ready().await {
                any_done |= result.is_done();
                self.acknowledge(context, hold, result).await?;
            }
        }
        Ok(any_done)
    }

    async fn acknowledge(
        &self,
        context: &ConsumerContext,
        hold: Hold,
        result: Acknowledgement,
    ) -> Result<(), Failure> {
        let handle = hold.into_handle();
        let called = match result {
            Acknowledgement::Done if self.deletes => {
                self.queue.call("DeleteMessage", json!({"ReceiptHandle": handle})).await
            }
            // It has not failed, so it need not wait. If this call fails, it only comes later.
            Acknowledgement::Abandoned => {
                let _ = hide_for(&self.queue, &handle, 0).await;
                return Ok(());
            }
            _ => return Ok(()),
        };
        match called {
            Err(failure) if !failure.is_outage() => {
                context.report(
                    IncidentKind::CommitFailed,
                    format!("a message was not deleted, and will come again: {failure}"),
                );
                Ok(())
            }
            other => other.map(drop),
        }
    }
}

async fn hide_for(queue: &Queue, handle: &str, seconds: u16) -> Result<Json, Failure> {
    queue
        .call("ChangeMessageVisibility", json!({"ReceiptHandle": handle, "VisibilityTimeout": seconds}))
        .await
}

async fn count(queue: &Queue) -> Option<u64> {
    const NAMES: [&str; 2] = ["ApproximateNumberOfMessages", "ApproximateNumberOfMessagesNotVisible"];
    let answer = queue.call("GetQueueAttributes", json!({"AttributeNames": NAMES})).await.ok()?;
    NAMES.iter().map(|name| answer["Attributes"][*name].as_str()?.parse::<u64>().ok()).sum()
}

impl PollSource for SqsConsumer {
    type Session = Unfinished<Hold>;

    fn open(&self) -> BoxFuture<'_, Result<Session, String>> {
        Box::pin(async {
            self.queue.url().await.map_err(|failure| self.queue.explain(&failure))?;
            Ok(Session::default())
        })
    }

    fn poll<'a>(
        &'a self,
        session: &'a mut Session,
        context: &'a ConsumerContext,
        _: usize,
    ) -> BoxFuture<'a, Result<bool, String>> {
        Box::pin(async {
            self.poll_batches(session, context).await.map_err(|failure| self.queue.explain(&failure))
        })
    }

    fn acknowledge_until<'a>(
        &'a self,
        session: &'a mut Session,
        context: &'a ConsumerContext,
        deadline: Option<Instant>,
    ) -> BoxFuture<'a, Result<(), String>> {
        Box::pin(async move {
            while let Some((hold, result)) = session.next(deadline).await {
                self.acknowledge(context, hold, result)
                    .await
                    .map_err(|failure| self.queue.explain(&failure))?;
            }
            Ok(())
        })
    }
}

impl Consumer for SqsConsumer {
    fn run(self: Arc<Self>, context: ConsumerContext) -> BoxFuture<'static, ()> {
        Box::pin(async move {
            let mut polls = JoinSet::new();
            let consumers = if context.is_polled() { 1 } else { self.consumers };
            for (this, context) in std::iter::repeat_n((self.clone(), context.clone()), consumers) {
                polls.spawn(async move { this.schedule.run(&*this, &context).await });
            }
            let backlog = BacklogMeter::default();
            tokio::select! {
                _ = backlog.during(&context, || count(&self.queue), polls.join_all()) => {}
                () = self.held.keep_hidden(&self.queue, self.timeout, &context) => {}
            }
        })
    }
}

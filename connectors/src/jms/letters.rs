//! A queue of dead letters.
//!
//! A pass browses it, which takes nothing. Only the letter that is claimed is received, so a pass that is
//! killed counts as a failed delivery for that one alone.

use std::sync::Arc;
use std::time::Duration;

use fe2o3_amqp::Receiver;
use fe2o3_amqp::link::RecvError;
use fe2o3_amqp::link::delivery::DeliveryInfo;
use fe2o3_amqp::link::receiver::CreditMode;
use fe2o3_amqp::types::messaging::{Body, DistributionMode, MessageId};
use fe2o3_amqp::types::primitives::SimpleValue;
use sarban_engine::endpoint::{BoxFuture, Endpoint};
use sarban_engine::letters::{Access, Cursor, Letter, LetterStore};
use sarban_engine::{Exception, FailureRecord, Message, Problem};
use tokio::time::timeout;

use super::body::Encoded;
use super::connection::{Connection, Settings};
use super::consumer::source_of;
use super::destination::{Destination, Sort};
use super::failure;
use super::message::{Mapping, Wire};
use crate::queues::{Broker, Connection as _, PATIENCE, key_of, unique_id};

const ID_HEADER: &str = "SarbanFailureId";
const BROWSED_AHEAD: u16 = 10;
/// The client cannot hear a broker say that there is nothing more, so silence has to say it.
const SILENCE: Duration = Duration::from_millis(750);
/// How many other messages a claim holds while it looks for a letter that no selector can name.
const MAX_PASSED: usize = 1000;
/// How many of those may be letters that another pass had, and has put back.
const STRAYS: usize = 4;

#[derive(Clone)]
struct Queue {
    settings: Settings,
    destination: Destination,
    mapping: Mapping,
}

pub(super) fn store(endpoint: &Endpoint<'_>) -> Result<Arc<dyn LetterStore>, Problem> {
    let destination = Destination::of(endpoint)?;
    if destination.sort != Sort::Queue {
        return Err(Problem::invalid("a topic keeps no messages").help("send dead letters to a queue"));
    }
    Ok(Arc::new(Queue { settings: Settings::of(endpoint)?, destination, mapping: Mapping::of(endpoint)? }))
}

impl LetterStore for Queue {
    fn name(&self) -> String {
        format!("jms:{}", self.destination.name)
    }

    fn location(&self) -> String {
        self.settings.access.location()
    }

    fn open(&self, _: Access) -> BoxFuture<'_, Result<Box<dyn Cursor>, Exception>> {
        Box::pin(async move {
            let link = Link { connection: self.settings.connect().await?, queue: self.clone() };
            let browser = link.browse(BROWSED_AHEAD).await?;
            Ok(Box::new(Pass { link, browser, present: None, claim: None, met: 0 }) as Box<dyn Cursor>)
        })
    }
}

struct Link {
    connection: Connection,
    queue: Queue,
}

/// A letter, with the selector that picks it and as few others as can be.
type Received = (DeliveryInfo, Letter, String);

impl Link {
    async fn browse(&self, ahead: u16) -> Result<Receiver, Exception> {
        let mut source = source_of(&self.queue.destination, None);
        source.distribution_mode = Some(DistributionMode::Copy);
        let browser = self.connection.receive(unique_id(), source, ahead).await?;
        match browser.source().as_ref().and_then(|source| source.distribution_mode.as_ref()) {
            Some(DistributionMode::Copy) => Ok(browser),
            _ => Err(self.failed("this broker lets no client browse a queue")),
        }
    }

    /// After a silence, an answer on another link shows that the broker is neither gone nor still sending.
    async fn next(&self, from: &mut Receiver) -> Result<Option<Received>, Exception> {
        let mut received = timeout(SILENCE, from.recv::<Body<Encoded>>()).await;
        if received.is_err() {
            let question = async {
                self.end(self.browse(0).await?).await?;
                tokio::time::sleep(SILENCE / 3).await;
                Ok(None)
            };
            received = tokio::select! {
                biased;
                late = from.recv() => Ok(late),
                nothing = question => return nothing,
            };
        }
        match received {
            Err(_) => Ok(None),
            Ok(Ok(delivery)) => {
                let (info, wire) = delivery.into_parts();
                let selector = selector_for(&wire);
                Ok(Some((info, self.letter(wire), selector)))
            }
            Ok(Err(RecvError::MessageDecode(damaged))) => {
                let cause = damaged.source.to_string();
                let mut letter = Letter::new(cause.as_bytes(), Message::default(), None);
                letter.unreadable = Some(cause);
                Ok(Some((damaged.info, letter, String::new())))
            }
            Ok(Err(error)) => Err(self.failed(error)),
        }
    }

    fn letter(&self, wire: Wire<Encoded>) -> Letter {
        let record = text_property(&wire, FailureRecord::HEADER).map(FailureRecord::from_header);
        let created =
            wire.properties.as_ref().and_then(|it| it.creation_time.as_ref()).map(|it| it.milliseconds());
        let message = self.queue.mapping.read(wire, &self.queue.destination);
        let mut letter = Letter::new(&key_of(&message, "JMSMessageID"), message, record);
        letter.stored_at = created.filter(|millis| *millis > 0);
        letter
    }

    /// Returns when the broker has every settlement of the link.
    async fn end(&self, receiver: Receiver) -> Result<(), Exception> {
        let closed = timeout(PATIENCE, receiver.close()).await.map_err(|_| self.failed("no answer"))?;
        closed.map_err(|error| self.failed(error))
    }

    fn failed(&self, cause: impl std::fmt::Display) -> Exception {
        failure::other(format!(
            "cannot read {} at {}: {cause}",
            self.queue.destination, self.connection.server
        ))
    }
}

fn text_property<'a>(wire: &'a Wire<Encoded>, name: &str) -> Option<&'a str> {
    match wire.application_properties.as_ref()?.0.get(name)? {
        SimpleValue::String(text) => Some(text),
        _ => None,
    }
}

fn selector_for(wire: &Wire<Encoded>) -> String {
    let equals = |name, text: &str| format!("{name} = '{}'", text.replace('\'', "''"));
    match (text_property(wire, ID_HEADER), wire.properties.as_ref().and_then(|it| it.message_id.as_ref())) {
        (Some(id), _) => equals(ID_HEADER, id),
        (None, Some(MessageId::String(id))) if id.starts_with("ID:") => equals("JMSMessageID", id),
        _ => format!("{ID_HEADER} IS NULL"),
    }
}

struct Pass {
    link: Link,
    browser: Receiver,
    /// The id and the selector of the present letter.
    present: Option<(String, String)>,
    claim: Option<Claim>,
    /// The letters that were met and left in the queue. A claim has to pass these to find its own.
    met: usize,
}

struct Claim {
    receiver: Receiver,
    wanted: Option<DeliveryInfo>,
    passed: Vec<DeliveryInfo>,
}

impl Pass {
    /// A message that is released does not count as a failed delivery.
    async fn end_claim(&mut self, removes: bool) -> Result<(), Exception> {
        let Some(Claim { receiver, mut wanted, passed }) = self.claim.take() else { return Ok(()) };
        if let Some(removed) = wanted.take_if(|_| removes) {
            self.met -= 1;
            receiver.accept(removed).await.map_err(|error| self.link.failed(error))?;
        }
        for delivery in passed.into_iter().chain(wanted).rev() {
            receiver.release(delivery).await.map_err(|error| self.link.failed(error))?;
        }
        self.link.end(receiver).await
    }
}

impl Cursor for Pass {
    fn next(&mut self) -> BoxFuture<'_, Result<Option<Letter>, Exception>> {
        Box::pin(async move {
            self.end_claim(false).await?;
            let Some((info, letter, selector)) = self.link.next(&mut self.browser).await? else {
                return Ok(None);
            };
            self.browser.release(info).await.map_err(|error| self.link.failed(error))?;
            self.met += 1;
            self.present = Some((letter.id.clone(), selector));
            Ok(Some(letter))
        })
    }

    fn claim(&mut self) -> BoxFuture<'_, Result<bool, Exception>> {
        Box::pin(async move {
            let Some((id, selector)) = self.present.take() else { return Ok(false) };
            let source = source_of(&self.link.queue.destination, Some(&selector));
            let mut receiver = self.link.connection.receive(unique_id(), source, 0).await?;
            receiver.set_credit_mode(CreditMode::Manual);
            let claim = self.claim.insert(Claim { receiver, wanted: None, passed: Vec::new() });
            while claim.wanted.is_none() && claim.passed.len() < (self.met + STRAYS).min(MAX_PASSED) {
                claim.receiver.set_credit(1).await.map_err(|error| self.link.failed(error))?;
                match self.link.next(&mut claim.receiver).await? {
                    Some((info, letter, _)) if letter.id == id => claim.wanted = Some(info),
                    Some((info, ..)) => claim.passed.push(info),
                    None => break,
                }
            }
            self.met -= usize::from(claim.wanted.is_none());
            Ok(claim.wanted.is_some())
        })
    }

    fn remove(&mut self) -> BoxFuture<'_, Result<(), Exception>> {
        Box::pin(self.end_claim(true))
    }

    fn close(mut self: Box<Self>) -> BoxFuture<'static, Result<(), Exception>> {
        Box::pin(async move {
            self.end_claim(false).await?;
            let _ = timeout(PATIENCE, self.link.connection.close()).await;
            Ok(())
        })
    }
}

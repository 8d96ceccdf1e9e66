//! The messages that `poll` and `pollEnrich` took before the failure. A replay gives them to those steps again.

use serde::{Deserialize, Serialize};

use super::encoding::decode;
use super::received::{Header, ReceivedBody, ReceivedHeaders};
use crate::base::exchange::{Polled, Received};
use crate::{Exchange, Message, Redactor};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct RecordedPoll {
    source: String,
    body: ReceivedBody,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    headers: Option<ReceivedHeaders>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    charset: Option<String>,
}

impl RecordedPoll {
    /// The polled messages of `first` that the dead letter `exchange` can hold whole.
    pub fn all_of(first: &Received, exchange: &Exchange, redactor: &Redactor) -> Vec<Self> {
        first.polls.record(|Polled { source, message, charset }| {
            (!exchange.omits_received && first.reserve_bytes(message.estimated_bytes())).then_some(())?;
            let recorded = Self {
                source: source.to_string(),
                body: ReceivedBody::of(&message.body, &exchange.message.body, redactor)?,
                headers: ReceivedHeaders::of(&message.headers, |_| true, |_, _| false, redactor),
                charset: charset.as_ref().map(ToString::to_string),
            };
            let kept = recorded.message(Default::default()).headers;
            let is_kept = |name: &str| name.starts_with("Camel") || kept.get(name).is_some();
            message.headers.iter().all(|(name, _)| is_kept(name)).then_some(recorded)
        })
    }

    /// `None` if it is damaged.
    pub fn read(&self) -> Option<Polled> {
        Some(Polled {
            source: self.source.as_str().into(),
            message: self.message(Message::new(self.body.read()?)),
            charset: self.charset.as_deref().map(Into::into),
        })
    }

    /// Adds the recorded headers to `message`.
    fn message(&self, mut message: Message) -> Message {
        for (name, header) in self.headers.as_ref().and_then(ReceivedHeaders::read).unwrap_or_default() {
            if let Header::Value(json) = header {
                message.headers.set(name, decode(&json));
            }
        }
        message
    }
}

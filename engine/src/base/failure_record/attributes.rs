//! The properties and variables with which a message entered a `seda:` queue. A replay starts at the queue's route, so
//! the steps that set them do not run again.

use serde::{Deserialize, Serialize};

use super::encoding::decode;
use super::received::{Header, ReceivedHeaders};
use crate::base::exchange::Received;
use crate::{Attributes, Exchange, Redactor};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct ReceivedAttributes {
    #[serde(skip_serializing_if = "Option::is_none")]
    properties: Option<ReceivedHeaders>,
    #[serde(skip_serializing_if = "Option::is_none")]
    variables: Option<ReceivedHeaders>,
    /// Whether one is missing, such as a credential. Camel's own properties do not count.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_incomplete: bool,
}

impl ReceivedAttributes {
    /// `None` if the message had none. `may_record` is asked only if it had some.
    pub fn of(first: &Received, may_record: impl FnOnce() -> bool, redactor: &Redactor) -> Option<Self> {
        if first.properties.is_empty() && first.variables.is_empty() {
            return None;
        }
        let (may_record, mut is_incomplete) = (may_record(), false);
        let [properties, variables] = [&first.properties, &first.variables].map(|all| {
            let recorded =
                may_record.then(|| ReceivedHeaders::of(all, |_| true, |_, _| false, redactor)).flatten();
            let kept = read(recorded.as_ref());
            is_incomplete |=
                all.iter().any(|(name, _)| !name.starts_with("Camel") && kept.get(name).is_none());
            recorded
        });
        Some(Self { properties, variables, is_incomplete })
    }

    pub fn restore(&self, exchange: &mut Exchange) {
        for (name, value) in read(self.properties.as_ref()).iter() {
            exchange.set_property(name.clone(), value.clone());
        }
        exchange.variables = read(self.variables.as_ref());
    }

    /// Drops the values. A replay then lacks them.
    pub fn forget(&mut self) {
        self.is_incomplete |= self.properties.take().or(self.variables.take()).is_some();
    }
}

fn read(recorded: Option<&ReceivedHeaders>) -> Attributes {
    let mut values = Attributes::default();
    for (name, header) in recorded.and_then(ReceivedHeaders::read).unwrap_or_default() {
        if let Header::Value(json) = header {
            values.set(name, decode(&json));
        }
    }
    values
}

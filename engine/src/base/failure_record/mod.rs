//! The failure record, with which a dead letter explains itself. It is a stored format: a field may
//! be added, but one whose meaning changes needs a new version, and old ones must still be read.

mod arrival;

pub(crate) use arrival::Arrival;
use jiff::Timestamp;
use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};
use serde::{Deserialize, Deserializer, Serialize};

use crate::base::logging::clipped;
use crate::{Exchange, Problem};

/// The most characters of each text, and the most exceptions, so that any broker takes the record.
const MAX_CHARACTERS: usize = 1000;
const MAX_EXCEPTIONS: usize = 8;

/// Brokers and their clients agree only on printable ASCII in a header.
const ESCAPED: &AsciiSet = &CONTROLS.add(b'%');

/// Why a message became a dead letter. Secrets are masked in every text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct FailureRecord {
    pub format_version: u32,
    /// Unique to this failure.
    pub id: String,
    /// RFC 3339, in UTC.
    pub time: String,
    /// The name of the Route resource. Plain Camel files have none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub route: Option<String>,
    pub route_id: String,
    pub step: String,
    /// The endpoint that was called last.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub endpoint: Option<String>,
    /// The exception, then its causes.
    pub exceptions: Vec<RecordedException>,
    pub attempts: u32,
    /// The route whose consumer took the message in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from_route_id: Option<String>,
    /// Where the consumer found it, such as a topic, partition and offset.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    /// Whether the body is still the one that the consumer took in.
    pub original_body: bool,
    pub replays: u32,
    /// What a replay needs besides the letter. It is left out if it cannot be read, as the rest still serves.
    #[serde(default, deserialize_with = "if_readable", skip_serializing_if = "Option::is_none")]
    pub(crate) arrival: Option<Arrival>,
}

fn if_readable<'de, D: Deserializer<'de>>(field: D) -> Result<Option<Arrival>, D::Error> {
    serde_json::Value::deserialize(field).map(|json| serde_json::from_value(json).ok())
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RecordedException {
    #[serde(rename = "type")]
    pub kind: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
}

impl FailureRecord {
    pub const FORMAT_VERSION: u32 = 1;
    /// The header that holds the whole record, as JSON.
    pub const HEADER: &str = "SarbanFailure";

    /// The record for a message that a dead letter channel or an `onException` clause is sending.
    pub fn of(exchange: &Exchange) -> Option<Self> {
        let failure = exchange.dead_letter()?;
        let shown = |text: &crate::Text| clipped(&failure.redactor.redact(text), MAX_CHARACTERS);
        let exceptions = failure.exception.chain().take(MAX_EXCEPTIONS).map(|exception| RecordedException {
            kind: shown(exception.kind().name()),
            message: exception.message().map(shown),
        });
        let earlier = exchange.replay().and_then(|replay| replay.earlier.as_ref());
        Some(Self {
            format_version: Self::FORMAT_VERSION,
            id: failure.id().into(),
            time: format!("{:.3}", Timestamp::try_from(failure.time).unwrap_or_default()),
            route: failure.context_name.as_ref().map(shown),
            route_id: shown(&failure.route_id),
            step: shown(&failure.step_id),
            endpoint: failure.endpoint.as_ref().map(shown),
            exceptions: exceptions.collect(),
            attempts: failure.attempts,
            from_route_id: exchange.from_route_id().map(shown),
            source: exchange.intake.as_ref().and_then(|intake| intake.source.as_ref()).map(shown),
            original_body: failure.began_with(&exchange.message.body)
                && earlier.is_none_or(|it| it.original_body),
            replays: exchange.replay().map_or(0, |_| earlier.map_or(0, |it| it.replays).saturating_add(1)),
            arrival: (failure.first.as_ref())
                .map(|(first, pattern)| Arrival::of(first, *pattern, exchange, &failure.redactor)),
        })
    }

    /// Whether this process made the record after it made `exchange`.
    pub fn is_later_than(&self, exchange: &Exchange) -> bool {
        let mark = exchange.id();
        self.id.split('-').next() == mark.split('-').next() && *self.id > *mark
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    pub fn from_json(json: &str) -> Result<Self, Problem> {
        let damaged = |error| Problem::invalid(format!("the failure record is damaged: {error}"));
        let json: serde_json::Value = serde_json::from_str(json).map_err(damaged)?;
        match json["formatVersion"].as_u64() {
            Some(newer) if newer > Self::FORMAT_VERSION.into() => {
                Err(Problem::invalid(format!("the failure record has the format version {newer}"))
                    .help("upgrade Sarban"))
            }
            _ => serde_json::from_value(json).map_err(damaged),
        }
    }

    /// The whole record, and the parts that a broker's console or a selector may want by themselves.
    /// Each value is percent-encoded UTF-8.
    pub fn headers(&self) -> Vec<(&'static str, String)> {
        let parts = [
            (Self::HEADER, Some(self.to_json())),
            ("SarbanFailureId", Some(self.id.clone())),
            ("SarbanRouteId", Some(self.route_id.clone())),
            ("SarbanException", self.exceptions.first().map(|exception| exception.kind.clone())),
        ];
        parts
            .into_iter()
            .filter_map(|(name, text)| Some((name, utf8_percent_encode(&text?, ESCAPED).to_string())))
            .collect()
    }

    /// Reads the value of [`Self::HEADER`].
    pub fn from_header(value: &str) -> Result<Self, Problem> {
        Self::from_json(&percent_decode_str(value).decode_utf8_lossy())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// As version 1 wrote it. Every later release must read this.
    const STORED: &str = r#"{"formatVersion":1,"id":"A-1","time":"2026-12-17T10:00:00.000Z","route":"orders","routeId":"bill","step":"to1","endpoint":"http://billing/charge","exceptions":[{"type":"java.io.IOException","message":"down 100%\né"}],"attempts":4,"fromRouteId":"orders","source":"kafka:orders/3/17","originalBody":true,"replays":0}"#;

    #[test]
    fn a_stored_record_opens_whole_as_json_and_as_a_header() {
        let record = FailureRecord::from_json(STORED).unwrap();
        assert_eq!(record.to_json(), STORED);
        let (_, header) = &record.headers()[0];
        assert!(header.bytes().all(|byte| (b' '..=b'~').contains(&byte)));
        assert_eq!(FailureRecord::from_header(header).unwrap(), record);
    }

    #[test]
    fn a_newer_or_damaged_record_is_refused() {
        let newer = FailureRecord::from_json(r#"{"formatVersion":2}"#).unwrap_err();
        assert_eq!(newer.to_string(), "the failure record has the format version 2; upgrade Sarban");
        assert!(FailureRecord::from_json(&STORED[..50]).unwrap_err().message.contains("damaged"));
    }
}

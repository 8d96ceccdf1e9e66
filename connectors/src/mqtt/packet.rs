//! The packets of both versions of MQTT in one form. That of version 5 serves for both, since it has all that 3.1.1 has.

use bytes::{Bytes, BytesMut};
use rumqttc_v4 as v3;
use rumqttc_v5 as v5;
use rumqttc_v5::{ConnAckProperties, ConnectAuth, Packet, Publish};

use super::Version;

/// The protocol's own limit. A lower one would make an MQTT 5 broker drop larger messages unseen.
const MAX_BYTES: usize = 268_435_455;

/// The broker's reason code, and its name.
#[derive(Clone, Default)]
pub(super) struct Reason {
    pub code: u8,
    pub name: String,
}

impl Reason {
    const NO_SUBSCRIBERS: u8 = 16;

    fn new(code: u8, name: impl std::fmt::Debug) -> Self {
        Self { code, name: if code == 0 { String::new() } else { format!("{name:?}") } }
    }

    /// Whether the broker has refused a message.
    pub fn is_refusal(&self) -> bool {
        self.code >= 128
    }

    /// Whether the broker has taken a message, and has nobody to give it to.
    pub fn is_unheard(&self) -> bool {
        self.code == Self::NO_SUBSCRIBERS
    }
}

/// A packet from the broker.
pub(super) enum Incoming {
    /// Any code but 0 is a refusal.
    ConnAck {
        reason: Reason,
        has_session: bool,
        limits: Option<Box<ConnAckProperties>>,
    },
    Publish(Box<Publish>),
    PubAck(u16, Reason),
    PubRec(u16, Reason),
    PubRel(u16),
    PubComp(u16),
    /// The broker's reason, if it refuses the subscription.
    SubAck(Option<String>),
    PingResp,
    Disconnect(Reason),
}

/// Takes one packet from `buffer`, if a whole one is there.
pub(super) fn read(version: Version, buffer: &mut BytesMut) -> Result<Option<Incoming>, String> {
    let (available, unexpected) = (buffer.len(), || "a packet that no client may get".to_owned());
    // A packet that is cut short inside its frame has been taken from the buffer, and is an error.
    match version {
        Version::Three => match v3::Packet::read(buffer, MAX_BYTES) {
            Ok(packet) => from_v3(packet).map(Some).ok_or_else(unexpected),
            Err(v3::Error::InsufficientBytes(_)) if buffer.len() == available => Ok(None),
            Err(error) => Err(error.to_string()),
        },
        Version::Five => match Packet::read(buffer, None) {
            Ok(packet) => from_v5(packet).map(Some).ok_or_else(unexpected),
            Err(v5::Error::InsufficientBytes(_)) if buffer.len() == available => Ok(None),
            Err(error) => Err(error.to_string()),
        },
    }
}

fn from_v3(packet: v3::Packet) -> Option<Incoming> {
    Some(match packet {
        v3::Packet::ConnAck(it) => Incoming::ConnAck {
            reason: Reason::new(it.code as u8, it.code),
            has_session: it.session_present,
            limits: None,
        },
        v3::Packet::Publish(v3::Publish { dup, qos, retain, topic, pkid, payload }) => {
            Incoming::Publish(Box::new(Publish { dup, qos, retain, topic, pkid, payload, properties: None }))
        }
        v3::Packet::PubAck(it) => Incoming::PubAck(it.pkid, Reason::default()),
        v3::Packet::PubRec(it) => Incoming::PubRec(it.pkid, Reason::default()),
        v3::Packet::PubRel(it) => Incoming::PubRel(it.pkid),
        v3::Packet::PubComp(it) => Incoming::PubComp(it.pkid),
        v3::Packet::SubAck(it) => Incoming::SubAck(match it.return_codes.first()? {
            v3::SubscribeReasonCode::Success(_) => None,
            refusal => Some(format!("{refusal:?}")),
        }),
        v3::Packet::PingResp => Incoming::PingResp,
        _ => return None,
    })
}

fn from_v5(packet: Packet) -> Option<Incoming> {
    Some(match packet {
        Packet::ConnAck(it) => Incoming::ConnAck {
            reason: Reason::new(number_of(it.code), it.code),
            has_session: it.session_present,
            limits: it.properties.map(Box::new),
        },
        Packet::Publish(publish) => Incoming::Publish(Box::new(publish)),
        Packet::PubAck(it) => Incoming::PubAck(it.pkid, Reason::new(it.reason as u8, it.reason)),
        Packet::PubRec(it) => Incoming::PubRec(it.pkid, Reason::new(it.reason as u8, it.reason)),
        Packet::PubRel(it) => Incoming::PubRel(it.pkid),
        Packet::PubComp(it) => Incoming::PubComp(it.pkid),
        Packet::SubAck(it) => Incoming::SubAck(match it.return_codes.first()? {
            v5::SubscribeReasonCode::Success(_) => None,
            refusal => Some(format!("{refusal:?}")),
        }),
        Packet::PingResp => Incoming::PingResp,
        Packet::Disconnect(it) => Incoming::Disconnect(Reason::new(it.reason_code as u8, it.reason_code)),
        _ => return None,
    })
}

/// The numbers of the usual answers to a login. Any other counts as "unspecified error".
fn number_of(code: v5::ConnectReturnCode) -> u8 {
    use v5::ConnectReturnCode as Code;
    match code {
        Code::Success => 0,
        Code::UnsupportedProtocolVersion => 132,
        Code::ClientIdentifierNotValid => 133,
        Code::BadUserNamePassword => 134,
        Code::NotAuthorized => 135,
        Code::ServerUnavailable => 136,
        Code::ServerBusy => 137,
        Code::Banned => 138,
        Code::QuotaExceeded => 151,
        _ => 128,
    }
}

/// The bytes of a packet for the broker, which may have named a size limit.
pub(super) fn write(version: Version, packet: Packet, max_bytes: Option<u32>) -> Result<Bytes, String> {
    let mut buffer = BytesMut::new();
    match version {
        Version::Three => {
            let packet = to_v3(packet).ok_or("MQTT 3.1.1 has no such packet")?;
            packet.write(&mut buffer, MAX_BYTES).map_err(|error| error.to_string())?
        }
        Version::Five => packet.write(&mut buffer, max_bytes).map_err(|error| error.to_string())?,
    };
    Ok(buffer.freeze())
}

fn to_v3(packet: Packet) -> Option<v3::Packet> {
    Some(match packet {
        Packet::Connect(connect, will, auth) => v3::Packet::Connect(v3::Connect {
            keep_alive: connect.keep_alive,
            client_id: connect.client_id,
            clean_session: connect.clean_start,
            last_will: will.map(|will| v3::LastWill {
                topic: String::from_utf8_lossy(&will.topic).into(),
                message: will.message,
                qos: will.qos,
                retain: will.retain,
            }),
            auth: match auth {
                ConnectAuth::Username { username } => v3::ConnectAuth::Username { username },
                ConnectAuth::UsernamePassword { username, password } => {
                    v3::ConnectAuth::UsernamePassword { username, password }
                }
                _ => v3::ConnectAuth::None,
            },
        }),
        Packet::Publish(Publish { dup, qos, retain, topic, pkid, payload, .. }) => {
            v3::Packet::Publish(v3::Publish { dup, qos, retain, topic, pkid, payload })
        }
        Packet::PubAck(it) => v3::Packet::PubAck(v3::PubAck::new(it.pkid)),
        Packet::PubRec(it) => v3::Packet::PubRec(v3::PubRec::new(it.pkid)),
        Packet::PubRel(it) => v3::Packet::PubRel(v3::PubRel::new(it.pkid)),
        Packet::PubComp(it) => v3::Packet::PubComp(v3::PubComp::new(it.pkid)),
        Packet::Subscribe(it) => v3::Packet::Subscribe(v3::Subscribe {
            pkid: it.pkid,
            filters: it.filters.into_iter().map(|it| v3::SubscribeFilter::new(it.path, it.qos)).collect(),
        }),
        Packet::PingReq => v3::Packet::PingReq,
        Packet::Disconnect(_) => v3::Packet::Disconnect,
        _ => return None,
    })
}

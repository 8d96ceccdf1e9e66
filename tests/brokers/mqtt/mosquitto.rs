//! Mosquitto as a store. Each queue is a topic, and a session with that name which is subscribed to it.

use std::io::{Read, Write};
use std::net::TcpStream;

use bytes::BytesMut;
use rumqttc_v5::{
    Connect, ConnectAuth, ConnectProperties, Disconnect, DisconnectReasonCode, Error, Packet, PubAck,
    PubComp, PubRec, PubRel, Publish, PublishProperties, QoS, Subscribe, SubscribeFilter,
};
use sarban_engine::FailureRecord;

use crate::services::{PASSWORD, Service, USER};
use crate::store::{Letter, Outage, Store};

/// Mosquitto lets a client have this many messages at QoS 2 under way.
const WINDOW: usize = 20;

pub struct Mosquitto {
    pub service: Service,
    /// That of the sources. Targets are always MQTT 5, which has room for a failure record.
    scheme: &'static str,
    qos: QoS,
}

struct Client(TcpStream, BytesMut);

impl Client {
    fn send(&mut self, packet: Packet) {
        let mut bytes = BytesMut::new();
        packet.write(&mut bytes, None).unwrap();
        self.0.write_all(&bytes).unwrap();
    }

    fn receive(&mut self) -> Packet {
        loop {
            match Packet::read(&mut self.1, None) {
                Err(Error::InsufficientBytes(_)) => {}
                packet => return packet.unwrap(),
            }
            let mut chunk = vec![0; 1 << 16];
            let length = self.0.read(&mut chunk).unwrap();
            assert_ne!(length, 0, "the broker has closed the connection");
            self.1.extend_from_slice(&chunk[..length]);
        }
    }

    fn close(mut self) {
        self.send(Packet::Disconnect(Disconnect::new(DisconnectReasonCode::NormalDisconnection)));
        self.0.read_to_end(&mut Vec::new()).unwrap();
    }
}

impl Mosquitto {
    pub fn start(scheme: &'static str, qos: QoS) -> Self {
        Self { service: Service::start("mosquitto"), scheme, qos }
    }

    /// An empty `session` is a clean one.
    fn connect(&self, session: &str) -> Client {
        let mut client = Client(TcpStream::connect(self.service.address()).unwrap(), BytesMut::new());
        client.0.set_nodelay(true).unwrap();
        let mut properties = ConnectProperties::new();
        properties.session_expiry_interval = (!session.is_empty()).then_some(u32::MAX);
        properties.receive_maximum = Some(1000);
        let (client_id, clean_start, properties) = (session.into(), session.is_empty(), Some(properties));
        let login = ConnectAuth::UsernamePassword { username: USER.into(), password: PASSWORD.into() };
        client.send(Packet::Connect(
            Connect { keep_alive: 0, client_id, clean_start, properties },
            None,
            login,
        ));
        assert!(matches!(client.receive(), Packet::ConnAck(_)));
        client
    }

    pub fn publish_with(&self, topic: &str, bodies: &[Vec<u8>], properties: Option<PublishProperties>) {
        let mut client = self.connect("");
        for batch in bodies.chunks(WINDOW) {
            for (pkid, body) in (1..).zip(batch) {
                let publish = Publish::new(topic, self.qos, body.clone(), properties.clone());
                client.send(Packet::Publish(Publish { pkid, ..publish }));
            }
            for _ in batch {
                while let Packet::PubRec(it) = client.receive() {
                    client.send(Packet::PubRel(PubRel::new(it.pkid, None)));
                }
            }
        }
        client.close();
    }

    /// Takes what waits in the session. That is all once a ping is answered with nothing before it.
    pub fn receive(&self, session: &str) -> Vec<Publish> {
        let (mut client, mut messages, mut is_idle) = (self.connect(session), Vec::new(), false);
        client.send(Packet::PingReq);
        loop {
            let answer = match client.receive() {
                Packet::PingResp if is_idle => break,
                Packet::PingResp => Packet::PingReq,
                Packet::PubRel(it) => Packet::PubComp(PubComp::new(it.pkid, None)),
                Packet::Publish(publish) => {
                    let (id, qos) = (publish.pkid, publish.qos);
                    messages.push(publish);
                    match qos {
                        QoS::AtMostOnce => continue,
                        QoS::AtLeastOnce => Packet::PubAck(PubAck::new(id, None)),
                        QoS::ExactlyOnce => Packet::PubRec(PubRec::new(id, None)),
                    }
                }
                other => panic!("unexpected: {other:?}"),
            };
            is_idle = answer == Packet::PingReq;
            client.send(answer);
        }
        client.close();
        messages
    }
}

impl Store for Mosquitto {
    fn name(&self) -> &'static str {
        self.scheme
    }

    fn properties(&self) -> Vec<(String, String)> {
        let url = format!("tcp://{}", self.service.address());
        let of_scheme = |scheme| {
            let options = [("brokerUrl", &*url), ("userName", USER), ("password", PASSWORD)];
            options.map(|(option, value)| (format!("camel.component.{scheme}.{option}"), value.to_owned()))
        };
        ["paho", "paho-mqtt5"].into_iter().flat_map(of_scheme).collect()
    }

    fn create(&self, queue: &str) {
        let (mut client, filters) =
            (self.connect(queue), vec![SubscribeFilter::new(queue, QoS::ExactlyOnce)]);
        client.send(Packet::Subscribe(Subscribe { pkid: 1, filters, properties: None }));
        assert!(matches!(client.receive(), Packet::SubAck(_)));
        client.close();
    }

    fn source(&self, queue: &str) -> String {
        format!("{}:{queue}?clientId={queue}", self.scheme)
    }

    fn target(&self, queue: &str) -> String {
        format!("paho-mqtt5:{queue}?qos={}", self.qos as u8)
    }

    fn publish(&self, queue: &str, bodies: &[Vec<u8>]) {
        self.publish_with(queue, bodies, None);
    }

    fn publish_with_record(&self, queue: &str, body: &[u8], record: &str) {
        let user_properties = vec![(FailureRecord::HEADER.into(), record.into())];
        self.publish_with(
            queue,
            &[body.into()],
            Some(PublishProperties { user_properties, ..Default::default() }),
        );
    }

    fn take(&self, queue: &str) -> Vec<Letter> {
        let letter = |publish: Publish| {
            let pieces = publish.properties.unwrap_or_default().user_properties.into_iter();
            let record =
                String::from_iter(pieces.filter(|(key, _)| key == FailureRecord::HEADER).map(|it| it.1));
            let record = (!record.is_empty()).then(|| FailureRecord::from_header(&record).unwrap());
            Letter { body: publish.payload.into(), record }
        };
        self.receive(queue).into_iter().map(letter).collect()
    }

    fn crash_messages(&self) -> usize {
        3000
    }
}

impl Outage for Mosquitto {
    fn stop(&self) {
        self.service.stop();
    }

    fn start(&self) {
        self.service.up();
    }

    fn outage_cause(&self) -> String {
        format!("{}: Connection refused", self.service.address())
    }
}

//! Artemis as a store, through a plain AMQP 1.0 client.

use fe2o3_amqp::session::SessionHandle;
use fe2o3_amqp::types::messaging::{
    AmqpValue, ApplicationProperties, Batch, Body, Data, Header, Message, Priority, Properties, Source,
    Target,
};
use fe2o3_amqp::types::primitives::{SimpleValue, Symbol, Value};
use fe2o3_amqp::{Connection, Receiver, Sender, Session};
use sarban_engine::FailureRecord;
use tokio::runtime::Builder;

use crate::queues::{Broker, consumers_of, login};
use crate::services::Service;
use crate::store::{Letter, Store};

pub type AmqpMessage = Message<Body<Value>>;

pub struct Artemis(Service);

pub fn durable(body: Body<Value>) -> AmqpMessage {
    Message::builder().header(Header { durable: true, ..Header::default() }).body(body).build()
}

pub fn data(bytes: &[u8]) -> Body<Value> {
    Body::Data(Batch::new(vec![Data(bytes.to_vec().into())]))
}

pub fn property<'a>(message: &'a AmqpMessage, name: &str) -> Option<&'a SimpleValue> {
    message.application_properties.as_ref()?.0.get(name)
}

async fn send(session: &mut SessionHandle<()>, queue: &str, messages: Vec<AmqpMessage>) {
    let target = Target::builder().address(queue).capabilities(vec![Symbol::from("queue")]).build();
    let mut sender = Sender::builder().name("test-sender").target(target).attach(session).await.unwrap();
    let mut outcomes = Vec::new();
    for message in messages {
        outcomes.push(sender.send_batchable(message).await.unwrap());
    }
    for outcome in outcomes {
        assert!(outcome.await.unwrap().is_accepted());
    }
    sender.close().await.unwrap();
}

impl Artemis {
    pub fn start() -> Self {
        Self(Service::start("artemis"))
    }

    fn in_session<T>(address: &str, work: impl AsyncFnOnce(&mut SessionHandle<()>) -> T) -> T {
        Builder::new_current_thread().enable_all().build().unwrap().block_on(async {
            let stream = tokio::net::TcpStream::connect(address).await.unwrap();
            stream.set_nodelay(true).unwrap();
            let mut connection =
                Connection::builder().container_id("test").open_with_stream(stream).await.unwrap();
            let mut session = Session::begin(&mut connection).await.unwrap();
            let result = work(&mut session).await;
            session.end().await.unwrap();
            connection.close().await.unwrap();
            result
        })
    }

    pub fn send(&self, queue: &str, messages: Vec<AmqpMessage>) {
        Self::send_at(&self.0.address(), queue, messages);
    }

    pub fn send_at(address: &str, queue: &str, messages: Vec<AmqpMessage>) {
        Self::in_session(address, async |session| send(session, queue, messages).await);
    }

    /// Empties the queue. It first sends a marker with the lowest priority, which arrives last and so shows
    /// the end.
    pub fn drain(&self, queue: &str) -> Vec<AmqpMessage> {
        let subject = Some(format!("marker {}", fastrand::u64(..)));
        let mut marker = durable(Body::Empty);
        marker.header = Some(Header { priority: Priority(0), ..Header::default() });
        marker.properties = Some(Properties { subject: subject.clone(), ..Properties::default() });
        Self::in_session(&self.0.address(), async |session| {
            let source = Source::builder().address(queue).capabilities(vec![Symbol::from("queue")]).build();
            let mut receiver =
                Receiver::builder().name("test-receiver").source(source).attach(session).await.unwrap();
            send(session, queue, vec![marker]).await;
            let mut messages = Vec::new();
            loop {
                let (receipt, message) = receiver.recv::<Body<Value>>().await.unwrap().into_parts();
                receiver.accept(receipt).await.unwrap();
                if message.properties.as_ref().is_some_and(|it| it.subject == subject) {
                    receiver.close().await.unwrap();
                    return messages;
                }
                messages.push(message);
            }
        })
    }
}

impl Store for Artemis {
    fn name(&self) -> &'static str {
        "jms"
    }

    fn properties(&self) -> Vec<(String, String)> {
        login("jms", &self.0)
    }

    fn create(&self, queue: &str) {
        self.send(queue, Vec::new());
    }

    fn source(&self, queue: &str) -> String {
        format!("jms:{queue}?concurrentConsumers={}", consumers_of(queue))
    }

    fn target(&self, queue: &str) -> String {
        format!("jms:{queue}?destinationType=queue")
    }

    fn publish(&self, queue: &str, bodies: &[Vec<u8>]) {
        self.send(queue, bodies.iter().map(|body| durable(data(body))).collect());
    }

    fn publish_with_record(&self, queue: &str, body: &[u8], record: &str) {
        let properties = ApplicationProperties::builder().insert(FailureRecord::HEADER, record).build();
        self.send(
            queue,
            vec![AmqpMessage { application_properties: Some(properties), ..durable(data(body)) }],
        );
    }

    fn take(&self, queue: &str) -> Vec<Letter> {
        let letter = |message: AmqpMessage| Letter {
            record: property(&message, FailureRecord::HEADER).map(|header| match header {
                SimpleValue::String(text) => FailureRecord::from_header(text).unwrap(),
                other => panic!("the failure record is {other:?}"),
            }),
            body: match message.body {
                Body::Data(parts) => parts.into_iter().flat_map(|part| part.0.into_vec()).collect(),
                Body::Value(AmqpValue(Value::String(text))) => text.into(),
                Body::Value(AmqpValue(Value::Null)) | Body::Empty => Vec::new(),
                other => panic!("the body is {other:?}"),
            },
        };
        self.drain(queue).into_iter().map(letter).collect()
    }
}

impl Broker for Artemis {
    fn service(&self) -> &Service {
        &self.0
    }

    fn tls_port(&self) -> u16 {
        self.0.port_of("artemis_tls")
    }
}

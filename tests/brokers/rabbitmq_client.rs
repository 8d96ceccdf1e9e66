//! RabbitMQ as a store, through a plain client.

use lapin::message::Delivery;
use lapin::options::{BasicGetOptions, BasicPublishOptions, ConfirmSelectOptions, QueueDeclareOptions};
use lapin::types::{AMQPValue, FieldTable};
use lapin::{BasicProperties, Channel, Connection, ConnectionProperties};
use sarban_engine::FailureRecord;
use tokio::runtime::Builder;

use crate::queues::{Broker, consumers_of, login};
use crate::services::{PASSWORD, Service, USER};
use crate::store::{Letter, Store};

pub struct RabbitMq(pub Service);

impl RabbitMq {
    pub fn start() -> Self {
        Self(Service::start("rabbitmq"))
    }

    pub fn on_channel<T>(&self, work: impl AsyncFnOnce(&Channel) -> lapin::Result<T>) -> T {
        Self::on_channel_at(&self.0.address(), work)
    }

    pub fn on_channel_at<T>(address: &str, work: impl AsyncFnOnce(&Channel) -> lapin::Result<T>) -> T {
        let runtime = Builder::new_multi_thread().worker_threads(1).enable_all().build().unwrap();
        runtime.block_on(async {
            let uri = format!("amqp://{USER}:{PASSWORD}@{address}/%2f?frame_max=131072");
            let connection = Connection::connect(&uri, ConnectionProperties::default()).await.unwrap();
            let channel = connection.create_channel().await.unwrap();
            let result = work(&channel).await.unwrap();
            connection.close(200, "".into()).await.unwrap();
            result
        })
    }

    pub fn declare(&self, queue: &str, arguments: FieldTable) {
        self.on_channel(async |channel| {
            channel.queue_declare(queue.into(), QueueDeclareOptions::durable(), arguments).await
        });
    }

    pub fn send(&self, exchange: &str, key: &str, bodies: &[Vec<u8>], properties: &BasicProperties) {
        self.on_channel(async |channel| {
            channel.confirm_select(ConfirmSelectOptions::default()).await?;
            let mut confirmations = Vec::new();
            for body in bodies {
                let options = BasicPublishOptions::default();
                confirmations.push(
                    channel
                        .basic_publish(exchange.into(), key.into(), options, body, properties.clone())
                        .await?,
                );
            }
            for confirmation in confirmations {
                assert!(confirmation.await?.is_ack());
            }
            Ok(())
        });
    }

    pub fn drain(&self, queue: &str) -> Vec<Delivery> {
        self.on_channel(async |channel| {
            let mut deliveries = Vec::new();
            while let Some(got) = channel.basic_get(queue.into(), BasicGetOptions { no_ack: true }).await? {
                deliveries.push(got.delivery);
            }
            Ok(deliveries)
        })
    }
}

impl Store for RabbitMq {
    fn name(&self) -> &'static str {
        "rabbitmq"
    }

    fn properties(&self) -> Vec<(String, String)> {
        login("rabbitmq", &self.0)
    }

    fn create(&self, queue: &str) {
        self.declare(queue, FieldTable::default());
    }

    fn source(&self, queue: &str) -> String {
        format!("rabbitmq:default?queues={queue}&concurrentConsumers={}", consumers_of(queue))
    }

    fn target(&self, queue: &str) -> String {
        format!("rabbitmq:default?routingKey={queue}")
    }

    fn publish(&self, queue: &str, bodies: &[Vec<u8>]) {
        self.send("", queue, bodies, &BasicProperties::default().with_delivery_mode(2));
    }

    fn publish_with_record(&self, queue: &str, body: &[u8], record: &str) {
        let mut headers = FieldTable::default();
        headers.insert(FailureRecord::HEADER.into(), AMQPValue::LongString(record.into()));
        self.send("", queue, &[body.into()], &BasicProperties::default().with_headers(headers));
    }

    fn take(&self, queue: &str) -> Vec<Letter> {
        let letter = |delivery: Delivery| {
            let header =
                delivery.properties.headers().as_ref().and_then(|all| all.inner().get(FailureRecord::HEADER));
            let record = header
                .map(|it| FailureRecord::from_header(&it.as_long_string().unwrap().to_string()).unwrap());
            Letter { body: delivery.data, record }
        };
        self.drain(queue).into_iter().map(letter).collect()
    }
}

impl Broker for RabbitMq {
    fn service(&self) -> &Service {
        &self.0
    }

    fn tls_port(&self) -> u16 {
        self.0.port_of("rabbitmq_tls")
    }
}

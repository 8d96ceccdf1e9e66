//! `aws2-sqs:`, over the JSON protocol of SQS.
//!
//! The [`consumer`] and the [`producer`] call a [`queue`], and [`attributes`] maps headers to a message's attributes.

mod attributes;
mod consumer;
mod held;
mod producer;
mod queue;

use std::sync::Arc;

use sarban_engine::Problem;
use sarban_engine::endpoint::{Component, Consumer, Endpoint, Producer, Scheme};
use sarban_engine::model::Shape;

use self::queue::{Queue, QueueOptions};
use crate::aws::{AddressOptions, CredentialOptions, Shared};
use crate::http_client::proxy::ProxyOptions;
use crate::http_client::raw::TimeoutOptions;
use crate::kit::polling::Schedule;
use crate::kit::tls::Trust;

static SCHEME: Scheme = Scheme {
    names: &["aws2-sqs"],
    path_options: &["queueNameOrArn"],
    producer: Some(&Shape::new(
        "aws2-sqs:QUEUE",
        "Sends the body to a queue of SQS, with the headers as its attributes.",
        &[
            AddressOptions::FIELDS,
            CredentialOptions::FIELDS,
            QueueOptions::FIELDS,
            producer::ProducerOptions::FIELDS,
            TimeoutOptions::FIELDS,
            Trust::FIELDS,
            ProxyOptions::FIELDS,
        ],
    )),
    consumer: Some(&Shape::new(
        "aws2-sqs:QUEUE",
        "Polls a queue of SQS, and deletes each message after its route has finished.",
        &[
            AddressOptions::FIELDS,
            CredentialOptions::FIELDS,
            QueueOptions::FIELDS,
            Schedule::TIMING_FIELDS,
            consumer::ConsumerOptions::FIELDS,
            TimeoutOptions::FIELDS,
            Trust::FIELDS,
            ProxyOptions::FIELDS,
        ],
    )),
    lenient: false,
    listens: false,
};

#[derive(Default)]
pub(crate) struct Sqs {
    shared: Shared,
}

impl Component for Sqs {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }

    fn producer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        Ok(Arc::new(producer::SqsProducer::of(endpoint, Queue::of(&self.shared, endpoint)?)?))
    }

    fn consumer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Consumer>, Problem> {
        Ok(Arc::new(consumer::SqsConsumer::of(endpoint, Queue::of(&self.shared, endpoint)?)?))
    }
}

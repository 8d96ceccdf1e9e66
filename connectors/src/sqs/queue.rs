//! The calls of SQS on one queue.

use std::time::Duration;

use http::Method;
use sarban_engine::endpoint::Endpoint;
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Problem, Text, options};
use serde_json::{Value as Json, json};
use tokio::sync::OnceCell;

use crate::aws::{Failure, Request, Service, Shared, client_exception};
use crate::option_types::Named;

options! {
    pub(super) struct QueueOptions {
        queue_url: Option<Text> =
            Field::new("queueUrl", Kind::Text, "The queue's URL, so that it need not be looked up. Its host is not called."),
        queue_owner: Option<Text> = Field::new("queueOwnerAWSAccountId", Kind::Text, "The account, if it is another's."),
        auto_create_queue: bool = Field::flag("autoCreateQueue", "Creates the queue if it is missing."),
        amazon_aws_host: Named<Text> =
            Field::new("amazonAWSHost", Kind::Text, "The domain of AWS.").default("amazonaws.com"),
    }
}

pub(super) struct Queue {
    service: Service,
    pub name: Text,
    owner: Option<Text>,
    auto_creates: bool,
    url: OnceCell<String>,
}

impl Queue {
    pub fn of(shared: &Shared, endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        let (options, path) = (QueueOptions::read(endpoint)?, endpoint.required_path("a queue")?);
        let (region, owner, name) = match Vec::from_iter(path.split(':'))[..] {
            ["arn", _, "sqs", region, account, name] => (Some(region), Some(account.into()), name),
            [name] => (None, options.queue_owner, name),
            _ => {
                return Err(Problem::invalid(format!("`{path}` is neither the name nor the ARN of a queue")));
            }
        };
        Ok(Self {
            service: Service::of(shared, endpoint, "sqs", region, options.amazon_aws_host.given.as_deref())?,
            name: name.into(),
            owner,
            auto_creates: options.auto_create_queue,
            url: OnceCell::new_with(options.queue_url.map(String::from)),
        })
    }

    pub fn is_fifo(&self) -> bool {
        self.name.ends_with(".fifo")
    }

    /// Says which queue `failure` is about, for the Route's status.
    pub fn explain(&self, failure: &Failure) -> String {
        format!("queue {} at {}: {failure}", self.name, self.service.server())
    }

    /// Calls `action` on the queue.
    pub async fn call(&self, action: &str, mut parameters: Json) -> Result<Json, Failure> {
        parameters["QueueUrl"] = self.url().await?.into();
        self.call_service(action, &parameters).await
    }

    pub async fn url(&self) -> Result<&str, Failure> {
        Ok(self.url.get_or_try_init(|| self.look_up()).await?)
    }

    async fn look_up(&self) -> Result<String, Failure> {
        let mut parameters = json!({"QueueName": &*self.name});
        self.owner.iter().for_each(|owner| parameters["QueueOwnerAWSAccountId"] = owner.as_str().into());
        let answer = match self.call_service("GetQueueUrl", &parameters).await {
            Err(failure) if self.auto_creates && failure.has_code("QueueDoesNotExist") => {
                let attributes = if self.is_fifo() { json!({"FifoQueue": "true"}) } else { json!({}) };
                self.call_service("CreateQueue", &json!({"QueueName": &*self.name, "Attributes": attributes}))
                    .await?
            }
            answer => answer?,
        };
        Ok(answer["QueueUrl"]
            .as_str()
            .ok_or_else(|| client_exception("The server gave no URL for the queue"))?
            .into())
    }

    async fn call_service(&self, action: &str, parameters: &Json) -> Result<Json, Failure> {
        let mut request = Request::new(Method::POST, self.service.location()?.address.clone(), "/".into())
            .header("content-type", "application/x-amz-json-1.0")
            .header("x-amz-target", &format!("AmazonSQS.{action}"))
            .body(parameters.to_string());
        // The queue's own setting may make a call wait for up to 20 s too.
        request.wait = Duration::from_secs(if action == "ReceiveMessage" { 20 } else { 0 });
        match &self.service.call(request).await?.body()[..] {
            [] => Ok(Json::Null),
            body => Ok(serde_json::from_slice(body)
                .map_err(|_| client_exception("Unable to unmarshall response: it is not JSON"))?),
        }
    }
}

//! The exchange properties that name the last endpoint and the last failure. They are stored as struct fields
//! for speed, because every send writes one.

use crate::{Exception, Text, Value};

/// The exchange properties that the engine writes for each send and each failure.
#[derive(Clone, Debug, Default)]
pub(crate) struct Trail {
    pub caught: Option<Exception>,
    pub to_endpoint: Option<Text>,
    pub failure_endpoint: Option<Text>,
    pub failure_route: Option<Text>,
}

const CAUGHT: &str = "CamelExceptionCaught";
const TO_ENDPOINT: &str = "CamelToEndpoint";
const FAILURE_ENDPOINT: &str = "CamelFailureEndpoint";
const FAILURE_ROUTE: &str = "CamelFailureRouteId";

impl Trail {
    pub const NAMES: [&str; 4] = [CAUGHT, TO_ENDPOINT, FAILURE_ENDPOINT, FAILURE_ROUTE];

    pub fn get(&self, name: &str) -> Option<Value> {
        match name {
            CAUGHT => self.caught.clone().map(Value::from),
            TO_ENDPOINT => self.to_endpoint.clone().map(Value::from),
            FAILURE_ENDPOINT => self.failure_endpoint.clone().map(Value::from),
            FAILURE_ROUTE => self.failure_route.clone().map(Value::from),
            _ => None,
        }
    }

    /// Sets the property `name`. Returns false if it is not stored here.
    pub fn set(&mut self, name: &str, value: &Value) -> bool {
        match (name, value) {
            (CAUGHT, Value::Exception(exception)) => self.caught = Some(exception.clone()),
            (CAUGHT, Value::Null) => self.caught = None,
            (TO_ENDPOINT, _) => self.to_endpoint = value.to_text(),
            (FAILURE_ENDPOINT, _) => self.failure_endpoint = value.to_text(),
            (FAILURE_ROUTE, _) => self.failure_route = value.to_text(),
            _ => return false,
        }
        true
    }

    pub fn merge(&mut self, copy: Self) {
        self.caught = copy.caught.or(self.caught.take());
        self.to_endpoint = copy.to_endpoint.or(self.to_endpoint.take());
        self.failure_endpoint = copy.failure_endpoint.or(self.failure_endpoint.take());
        self.failure_route = copy.failure_route.or(self.failure_route.take());
    }

    /// Records the last endpoint as the failure endpoint, unless an earlier failure has already set one.
    pub fn note_first_failure(&mut self) {
        if self.failure_endpoint.is_none() {
            self.failure_endpoint.clone_from(&self.to_endpoint);
        }
    }
}

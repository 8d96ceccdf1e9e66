//! Camel reaches JMS through Spring, so a failure is Spring's exception, caused by that of JMS.

use std::fmt::Display;

use fe2o3_amqp::types::definitions::{AmqpError, ConnectionError, Error, ErrorCondition, LinkError};
use sarban_engine::Exception;

const UNCATEGORIZED: (&str, &str) = ("UncategorizedJmsException", "JMSException");
const SECURITY: (&str, &str) = ("JmsSecurityException", "JMSSecurityException");

fn chain((spring, jms): (&str, &str), message: &str, root: Option<Exception>) -> Exception {
    let cause =
        root.into_iter().fold(Exception::new(&format!("jakarta.jms.{jms}"), message), Exception::caused_by);
    Exception::new(&format!("org.springframework.jms.{spring}"), message).caused_by(cause)
}

pub(super) fn other(message: impl Display) -> Exception {
    chain(UNCATEGORIZED, &message.to_string(), None)
}

/// The broker has gone, or does not answer.
pub(super) fn outage(message: impl Display) -> Exception {
    other(message).with_outage(true)
}

pub(super) fn security(message: impl Display) -> Exception {
    chain(SECURITY, &message.to_string(), None)
}

pub(super) fn network_failure(cause: Exception) -> Exception {
    chain(UNCATEGORIZED, &cause.message().cloned().unwrap_or_default(), Some(cause))
}

/// The exception for an error from the broker. `action` describes what it refused.
pub(super) fn refused(action: impl Display, error: &Error) -> Exception {
    let kinds = match error.condition {
        ErrorCondition::AmqpError(AmqpError::UnauthorizedAccess) => SECURITY,
        ErrorCondition::AmqpError(AmqpError::NotFound | AmqpError::ResourceDeleted) => {
            ("InvalidDestinationException", "InvalidDestinationException")
        }
        ErrorCondition::AmqpError(AmqpError::ResourceLimitExceeded) => {
            ("ResourceAllocationException", "ResourceAllocationException")
        }
        _ => UNCATEGORIZED,
    };
    let reason = error.description.clone().unwrap_or_else(|| format!("{:?}", error.condition));
    let is_outage = matches!(
        error.condition,
        ErrorCondition::AmqpError(AmqpError::ResourceLimitExceeded)
            | ErrorCondition::ConnectionError(ConnectionError::ConnectionForced)
            | ErrorCondition::LinkError(LinkError::DetachForced)
    );
    chain(kinds, &format!("{action}: {reason}"), None).with_outage(is_outage)
}

//! `setFaultBody`, by which a route tells its consumer that the reply is a fault.

use super::{COMMON, StepKind, expression};
use crate::Exchange;
use crate::model::Shape;
use crate::runtime::Action;

/// The mark is an exchange property, because properties are carried back from every kind of copy.
const IS_FAULT: &str = "SarbanFault";

pub(super) static SET_FAULT_BODY: StepKind = StepKind::new(
    Shape::new(
        "setFaultBody",
        "Replaces the body and stops routing, as `stop` does. A SOAP consumer replies with the body as a fault.",
        &[&[expression("An exception, the fault's detail as a map or as XML, or its text.")], COMMON],
    ),
    |cx, _| {
        let body = cx.expression("expression")?;
        Some(Action::instant(move |exchange| {
            exchange.message.body = body.evaluate(exchange)?;
            exchange.set_property(IS_FAULT, true);
            exchange.handling.stop();
            Ok(())
        }))
    },
);

impl Exchange {
    /// Whether `setFaultBody` made the body.
    pub fn has_fault_body(&self) -> bool {
        self.property(IS_FAULT).is_some()
    }
}

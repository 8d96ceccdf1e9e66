//! The components that need nothing outside the process, and so are part of every engine.

pub(crate) mod bean;
pub(crate) mod control_bus;
pub(crate) mod direct;
pub(crate) mod kamelet;
mod log;
mod mock;
pub(crate) mod seda;
mod timer;

use super::formats::Json;
use crate::runtime::endpoint::Components;

impl Components {
    /// `direct`, `seda`, `timer`, `log`, `mock`, `bean`, `controlbus` and `kamelet`, and the data format `json`.
    pub fn standard() -> Self {
        let mut components = Self::empty();
        components.add(direct::Direct);
        components.add(seda::Seda);
        components.add(timer::Timer);
        components.add(log::Log);
        components.add(mock::Mock);
        components.add(bean::Bean);
        components.add(control_bus::ControlBus);
        components.add(kamelet::Kamelet);
        components.add_data_format(Json);
        components
    }
}

//! The components that need nothing outside the process, and so are part of every engine.

pub(crate) mod bean;
mod cache;
pub(crate) mod control_bus;
pub(crate) mod direct;
pub(crate) mod kamelet;
pub(crate) mod language;
mod log;
mod mock;
mod scheduler;
pub(crate) mod seda;
mod stdin;
mod stream;
mod throughput;
mod timer;

use super::formats::Json;
use crate::runtime::endpoint::Components;

impl Components {
    /// `direct`, `seda`, `timer`, `scheduler`, `log`, `stream`, `mock`, `bean`, `language`, `controlbus`, `kamelet` and
    /// `caffeine-cache`, and the data format `json`.
    pub fn standard() -> Self {
        let mut components = Self::empty();
        components.add(direct::Direct);
        components.add(seda::Seda);
        components.add(timer::Timer);
        components.add(scheduler::Scheduler);
        components.add(log::Log);
        components.add(stream::Stream);
        components.add(cache::Caches::default());
        components.add(mock::Mock);
        components.add(bean::Bean);
        components.add(language::LanguageComponent);
        components.add(control_bus::ControlBus);
        components.add(kamelet::Kamelet);
        components.add_data_format(Json);
        components
    }
}

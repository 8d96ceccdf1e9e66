//! The steps that a message has taken.

use std::collections::VecDeque;
use std::fmt::{self, Display};

use tokio::time::Instant;

use crate::Text;

/// The most steps that are kept. The oldest are dropped, so that a loop cannot fill memory.
const MAX_VISITS: usize = 100;

#[derive(Clone, Debug, Default)]
pub(crate) struct History(VecDeque<Visit>);

#[derive(Clone, Debug)]
struct Visit {
    route_id: Text,
    step_id: Text,
    began: Instant,
}

impl History {
    pub fn visit(&mut self, route_id: &Text, step_id: &Text) {
        if self.0.len() == MAX_VISITS {
            self.0.pop_front();
        }
        self.0.push_back(Visit {
            route_id: route_id.clone(),
            step_id: step_id.clone(),
            began: Instant::now(),
        });
    }
}

/// Each step's time runs until the next step begins.
impl Display for History {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Message history\n{:<24} {:<24} {:>10}", "route", "step", "ms")?;
        let ends = self.0.iter().skip(1).map(|visit| visit.began).chain([Instant::now()]);
        self.0.iter().zip(ends).try_for_each(|(visit, end)| {
            write!(
                out,
                "\n{:<24} {:<24} {:>10}",
                visit.route_id,
                visit.step_id,
                (end - visit.began).as_millis()
            )
        })
    }
}

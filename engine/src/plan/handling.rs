//! Plans an error handler with its clauses, and describes them if `check` or `explain` needs that.

use crate::model::Element;
use crate::steps::PlanContext;
use crate::steps::handler::{Clause, Handler, Owner};
use crate::steps::planning::outline::{ClausePolicy, HandlerPolicy};

/// A clause or an interceptor, with the scope in which it is declared.
#[derive(Clone, Copy)]
pub(super) struct ScopedPolicy<'a> {
    pub cx: PlanContext<'a>,
    pub owner: Owner,
    /// The label of its configuration, if that owns it.
    pub label: &'a str,
}

pub(super) struct Handling {
    /// Absent under `noErrorHandler`.
    pub handler: Option<Handler>,
    pub described: Option<(HandlerPolicy, Vec<ClausePolicy>)>,
}

impl Handling {
    pub fn plan(
        parent: PlanContext<'_>,
        written: Option<&Element>,
        handler_origin: impl FnOnce() -> String,
        clauses: &[ScopedPolicy<'_>],
    ) -> Self {
        let outlines = &parent.planning.outlines;
        let (planned, steps): (Vec<_>, Vec<_>) =
            clauses.iter().map(|it| outlines.of(|| Clause::plan(it.cx, it.owner))).unzip();
        let handler = Handler::plan(parent, written, planned);
        let described = outlines.is_wanted().then(|| {
            let clauses = clauses.iter().zip(steps).enumerate().map(|(position, (it, steps))| {
                let steps = it.cx.has("steps").then_some(steps);
                Handler::describe_clause(
                    handler.as_ref(),
                    (position, it.cx, it.owner),
                    origin(it.owner, it.label),
                    steps,
                )
            });
            (Handler::describe(handler.as_ref(), parent, written, handler_origin()), clauses.collect())
        });
        Self { handler, described }
    }
}

pub(super) fn origin(owner: Owner, label: &str) -> String {
    match owner {
        Owner::Route => "the route".into(),
        Owner::Configuration => format!("RouteConfiguration {label}"),
        Owner::Context => "the context".into(),
    }
}

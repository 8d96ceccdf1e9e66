//! Steps that run other steps on the same message: once, if something holds, or again and again.

use futures_util::future::BoxFuture;

use super::{COMMON, StepKind, expression, steps};
use crate::language::{Expression, Predicate};
use crate::model::{Field, Kind, Shape};
use crate::runtime::{Action, Done, Frame, Pipeline, Processed, Processor};
use crate::steps::PlanContext;
use crate::{Exception, Exchange, Text, Value};

pub(super) static PIPELINE: StepKind = StepKind::new(
    Shape::new(
        "pipeline",
        "Groups steps, so that they make one branch of a `multicast`.",
        &[&[steps("The steps.")], COMMON],
    ),
    |cx, _| Some(Action::waiting(cx.required_steps())),
);

pub(super) static STEP: StepKind = StepKind::new(
    Shape::new(
        "step",
        "Groups steps under an id. While they run, the property `CamelStepId` holds that id.",
        &[&[steps("The steps.")], COMMON],
    ),
    |cx, id| Some(Action::waiting(Group { id: id.clone(), steps: cx.required_steps() })),
);

struct Group {
    id: Text,
    steps: Pipeline,
}

impl Processor for Group {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            let outer = exchange.property("CamelStepId");
            exchange.set_property("CamelStepId", self.id.clone());
            self.steps.run(exchange, at).await;
            exchange.set_property("CamelStepId", outer);
            Ok(())
        })
    }
}

static WHEN: Shape = Shape::new(
    "when",
    "One branch of a `choice`.",
    &[&[expression("The predicate."), steps("Run if this is the first branch whose predicate holds.")], COMMON],
);

static OTHERWISE: Shape =
    Shape::new("otherwise", "The last branch of a `choice`.", &[&[steps("Run if no `when` holds.")], COMMON]);

pub(super) static CHOICE: StepKind = StepKind::new(
    Shape::new(
        "choice",
        "Runs the first branch whose predicate holds.",
        &[
            &[
                Field::new("when", Kind::Many(&WHEN), "The branches, in order."),
                Field::new("otherwise", Kind::One(&OTHERWISE), "For a message that no branch takes."),
            ],
            COMMON,
        ],
    )
    .lacking("precondition"),
    |cx, _| {
        let mut branches = Vec::from_iter(cx.children("when").filter_map(branch));
        branches.extend(cx.child("otherwise").map(|last| (Predicate::constant(true), last.steps("steps"))));
        Some(Action::waiting(Choice(branches)))
    },
);

pub(super) static FILTER: StepKind = StepKind::new(
    Shape::new(
        "filter",
        "Runs its steps if a predicate holds. The steps after it run either way.",
        &[
            &[
                expression("The predicate."),
                steps("Run if it holds."),
                Field::new("statusPropertyName", Kind::Text, "A property that is set to the predicate's result."),
            ],
            COMMON,
        ],
    ),
    |cx, _| {
        let (status, steps) = (cx.given("statusPropertyName"), cx.required_steps());
        Some(Action::waiting(Filter { predicate: cx.predicate("expression")?, status, steps }))
    },
);

fn branch(cx: PlanContext<'_>) -> Option<(Predicate, Pipeline)> {
    cx.predicate("expression").zip(Some(cx.steps("steps")))
}

struct Choice(Vec<(Predicate, Pipeline)>);

impl Processor for Choice {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        for (predicate, steps) in &self.0 {
            match predicate.matches(exchange) {
                Ok(true) => return steps.process(exchange, at),
                Ok(false) => {}
                Err(exception) => return Box::pin(std::future::ready(Err(exception))),
            }
        }
        Box::pin(Done)
    }
}

pub(super) struct Filter {
    pub predicate: Predicate,
    pub status: Option<Text>,
    pub steps: Pipeline,
}

impl Processor for Filter {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            let holds = self.predicate.matches(exchange)?;
            if let Some(status) = &self.status {
                exchange.set_property(status.clone(), holds);
            }
            if holds {
                self.steps.run(exchange, at).await;
            }
            Ok(())
        })
    }
}

pub(super) static LOOP: StepKind = StepKind::new(
    Shape::new(
        "loop",
        "Repeats its steps. The properties `CamelLoopIndex` and `CamelLoopSize` count the iterations.",
        &[
            &[
                expression("The number of iterations; or with `doWhile`, a predicate."),
                steps("The steps of one iteration."),
                Field::flag("doWhile", "Repeats as long as the predicate holds."),
                Field::flag("copy", "Each iteration starts from the message as it was before the loop."),
                Field::flag("breakOnShutdown", "Starts no new iteration once the runner is stopping."),
            ],
            COMMON,
        ],
    )
    .lacking("onPrepare"),
    |cx, _| {
        let (steps, copies, breaks_on_stop) =
            (cx.required_steps(), cx.get("copy"), cx.get("breakOnShutdown"));
        let rounds = match cx.get("doWhile") {
            true => Rounds::While(cx.predicate("expression")?),
            false => Rounds::Counted(cx.expression("expression")?),
        };
        Some(Action::waiting(Loop { rounds, steps, copies, breaks_on_stop }))
    },
);

enum Rounds {
    Counted(Expression),
    While(Predicate),
}

struct Loop {
    rounds: Rounds,
    steps: Pipeline,
    copies: bool,
    breaks_on_stop: bool,
}

/// The value of an expression that must be a whole number.
pub(super) fn whole_number(expression: &Expression, exchange: &Exchange) -> Result<i64, Exception> {
    let value = expression.evaluate(exchange)?;
    value.to_integer().ok_or_else(|| {
        let cause =
            Exception::new("java.lang.NumberFormatException", format!("For input string: \"{value}\""));
        Exception::new("org.apache.camel.TypeConversionException", "expected a whole number").caused_by(cause)
    })
}

impl Processor for Loop {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            let mut count = i64::MAX;
            if let Rounds::Counted(expression) = &self.rounds {
                count = whole_number(expression, exchange)?;
                exchange.set_property("CamelLoopSize", Value::integer(count));
            }
            let mut last_copy = None;
            for index in 0..count {
                let last = last_copy.as_ref().unwrap_or(&*exchange);
                if !last.continues()
                    || matches!(&self.rounds, Rounds::While(predicate) if !predicate.matches(last)?)
                    || (self.breaks_on_stop && at.is_stopping())
                {
                    break;
                }
                let current =
                    if self.copies { last_copy.insert(exchange.duplicate()) } else { &mut *exchange };
                current.set_property("CamelLoopIndex", Value::integer(index));
                self.steps.run(current, at).await;
                tokio::task::consume_budget().await;
            }
            last_copy.into_iter().for_each(|copy| exchange.adopt(copy));
            Ok(())
        })
    }
}

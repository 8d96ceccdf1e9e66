//! `loadBalance`: gives each message to one of several steps.

use futures_util::future::BoxFuture;
use parking_lot::Mutex;

use super::sticky_and_topic::{Topic, sticky};
use super::{COMMON, StepKind, steps};
use crate::model::{Field, Kind, Shape, is_listed};
use crate::runtime::{Action, Frame, Pipeline, Processed, Processor, Step};
use crate::steps::PlanContext;
use crate::{Code, ExceptionType, Exchange, FromText, Problem, Text};

static ID: &[Field] = &[Field::new("id", Kind::Text, "Only documents the route.")];
static INHERIT: &[Field] = &[Field::new(
    "inheritErrorHandler",
    Kind::Flag,
    "If false, the route's error handler does not apply to each target, so a failure fails over at once.",
)
.default("true")];

static FAILOVER: Shape = Shape::new(
    "failoverLoadBalancer",
    "Tries the targets in order until one succeeds. Each gets a fresh copy of the message.",
    &[
        &[
            Field::new("exception", Kind::Texts, "Fails over on these types only, also as causes."),
            Field::flag("roundRobin", "Starts at the next target for each message, and wraps around."),
            Field::flag("sticky", "Starts at the target that succeeded last.").aliases(&["stickyMode"]),
            Field::new("maximumFailoverAttempts", Kind::Integer, "Attempts after the first; -1 is no limit.")
                .default("-1"),
        ],
        INHERIT,
        ID,
    ],
);

static ROUND_ROBIN: Shape = Shape::new("roundRobinLoadBalancer", "Takes the targets in turn.", &[ID]);
static RANDOM: Shape = Shape::new("randomLoadBalancer", "Takes a target at random.", &[ID]);
static WEIGHTED: Shape = Shape::new(
    "weightedLoadBalancer",
    "Gives each target its share of the messages.",
    &[
        &[
            Field::new("distributionRatio", Kind::Text, "A weight for each target, such as `4,2,1`.")
                .required(),
            Field::new("distributionRatioDelimiter", Kind::Text, "The separator between the weights.")
                .default(","),
            Field::flag("roundRobin", "Takes the targets in turn, not at random."),
        ],
        ID,
    ],
);

static STICKY: Shape = Shape::new(
    "stickyLoadBalancer",
    "Gives all messages with one key to the same target. New keys take the targets in turn.",
    &[&[Field::new("correlationExpression", Kind::SubExpression, "The key.").required()], ID],
);
static TOPIC: Shape = Shape::new(
    "topicLoadBalancer",
    "Gives a copy to each target in order, until one fails. The message itself stays as it is.",
    &[ID],
);

static BALANCERS: &[Field] = &[
    Field::new("failoverLoadBalancer", Kind::One(&FAILOVER), "Fails over.").aliases(&["failover"]),
    Field::new("roundRobinLoadBalancer", Kind::One(&ROUND_ROBIN), "In turn.").aliases(&["roundRobin"]),
    Field::new("randomLoadBalancer", Kind::One(&RANDOM), "At random.").aliases(&["random"]),
    Field::new("weightedLoadBalancer", Kind::One(&WEIGHTED), "By weight.").aliases(&["weighted"]),
    Field::new("stickyLoadBalancer", Kind::One(&STICKY), "By key.").aliases(&["sticky"]),
    Field::new("topicLoadBalancer", Kind::One(&TOPIC), "To all.").aliases(&["topic"]),
];

pub(super) static LOAD_BALANCE: StepKind = StepKind::new(
    Shape::new(
        "loadBalance",
        "Gives each message to one of its steps, chosen by a balancer. Give exactly one balancer.",
        &[&[steps("The targets, one step each.")], BALANCERS, INHERIT, COMMON],
    )
    .lacking("custom customLoadBalancer"),
    plan,
);

fn plan(cx: PlanContext<'_>, id: &Text) -> Option<Action> {
    let [balancer] = Vec::from_iter(BALANCERS.iter().filter_map(|field| cx.child(field.name)))[..] else {
        if cx.element.unread.iter().any(|(name, _)| is_listed(name, cx.element.shape.lacking)) {
            // The loader has refused the balancer.
            return None;
        }
        let message = "`loadBalance` needs exactly one balancer, such as `failoverLoadBalancer`";
        return cx.refuse("id", Problem::new(Code::MissingOption, message));
    };
    let fails_over = balancer.element.is(&FAILOVER);
    let inherits = cx.get("inheritErrorHandler") && (!fails_over || balancer.get("inheritErrorHandler"));
    let mut targets = cx.with_handler_on_children(inherits).required_steps().0;
    if balancer.element.is(&TOPIC) {
        return Some(Action::waiting(Topic(targets)));
    }
    if !fails_over && cx.planning.overrides.as_ref().is_some_and(|it| it.takes_first_target(cx.element)) {
        targets.truncate(1);
        return Some(Action::waiting(Pipeline(targets)));
    }
    if fails_over {
        return Some(Action::waiting(Failover {
            targets,
            kinds: balancer.exception_types("exception"),
            round_robin: balancer.get("roundRobin"),
            sticky: balancer.get("sticky"),
            max_failovers: balancer.get::<i64>("maximumFailoverAttempts").try_into().unwrap_or(u64::MAX),
            positions: Mutex::default(),
        }));
    }
    if balancer.element.is(&STICKY) {
        return sticky(balancer, id, targets);
    }
    let weighted = balancer.element.is(&WEIGHTED);
    let weights =
        if weighted { weights(balancer, cx.children("steps").count())? } else { vec![1; targets.len()] };
    let selection = match weighted {
        _ if balancer.element.is(&RANDOM) => Selection::Random,
        true if !balancer.get::<bool>("roundRobin") => Selection::WeightedRandom,
        _ => Selection::RoundRobin,
    };
    Some(Action::waiting(Balance {
        targets,
        selection,
        round: Mutex::new(Round { left: weights.clone(), next: 0 }),
        weights,
    }))
}

fn weights(cx: PlanContext<'_>, targets: usize) -> Option<Vec<u64>> {
    let (ratio, delimiter): (Text, Text) =
        (cx.given("distributionRatio")?, cx.get("distributionRatioDelimiter"));
    match ratio
        .split(delimiter.as_str())
        .map(|it| u32::from_text(it).map(u64::from))
        .collect::<Result<Vec<_>, _>>()
    {
        Ok(weights) if weights.len() == targets && weights.iter().any(|weight| *weight > 0) => Some(weights),
        Ok(_) => cx.refuse(
            "distributionRatio",
            Problem::invalid(format!("expected {targets} weights, not all of them 0")),
        ),
        Err(problem) => cx.refuse("distributionRatio", problem),
    }
}

#[derive(Clone, Copy)]
enum Selection {
    Random,
    /// A random target, weighted by the share that each has left in this round.
    WeightedRandom,
    /// The next target that has some of its share left in this round.
    RoundRobin,
}

/// In one round, each target gets as many messages as its weight.
struct Round {
    left: Vec<u64>,
    next: usize,
}

struct Balance {
    targets: Vec<Step>,
    weights: Vec<u64>,
    selection: Selection,
    round: Mutex<Round>,
}

impl Balance {
    fn choose(&self) -> Option<usize> {
        let count = self.targets.len();
        let mut round = self.round.lock();
        if round.left.iter().all(|share| *share == 0) {
            *round = Round { left: self.weights.clone(), next: 0 };
        }
        let chosen = match self.selection {
            Selection::Random => return fastrand::choice(0..count),
            Selection::RoundRobin => {
                (0..count).map(|step| (round.next + step) % count).find(|index| round.left[*index] > 0)?
            }
            Selection::WeightedRandom => {
                let (drawn, mut passed) = (fastrand::u64(..round.left.iter().sum::<u64>()), 0);
                round.left.iter().position(|share| {
                    passed += share;
                    drawn < passed
                })?
            }
        };
        round.left[chosen] -= 1;
        round.next = chosen + 1;
        Some(chosen)
    }
}

impl Processor for Balance {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            if let Some(chosen) = self.choose() {
                self.targets[chosen].run(exchange, at).await;
            }
            Ok(())
        })
    }
}

struct Failover {
    targets: Vec<Step>,
    kinds: Vec<ExceptionType>,
    round_robin: bool,
    sticky: bool,
    max_failovers: u64,
    positions: Mutex<Positions>,
}

#[derive(Default)]
struct Positions {
    last_good: usize,
    /// Where round robin starts the next message: after the target that was tried last.
    next: usize,
}

impl Failover {
    fn first(&self) -> usize {
        let mut positions = self.positions.lock();
        if self.sticky {
            return positions.last_good;
        }
        let first = if self.round_robin && positions.next < self.targets.len() { positions.next } else { 0 };
        positions.next = first + 1;
        first
    }

    fn after(&self, index: usize) -> Option<usize> {
        let wraps = index + 1 == self.targets.len();
        let mut positions = self.positions.lock();
        positions.next = if wraps { 1 } else { positions.next.saturating_add(1) };
        if wraps { self.round_robin.then_some(0) } else { Some(index + 1) }
    }
}

impl Processor for Failover {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            let (mut index, mut failovers) = (self.first(), 0);
            while let Some(target) = self.targets.get(index) {
                let mut copy = exchange.duplicate();
                target.run(&mut copy, if failovers > 0 { at.retrying(exchange) } else { at }).await;
                let fails_over = copy
                    .exception
                    .as_ref()
                    .filter(|_| !copy.handling.is_aborted())
                    .is_some_and(|it| self.kinds.is_empty() || it.involves(&self.kinds));
                if !fails_over {
                    self.positions.lock().last_good = index;
                }
                let Some(next) =
                    (fails_over && failovers < self.max_failovers).then(|| self.after(index)).flatten()
                else {
                    exchange.adopt(copy);
                    break;
                };
                (index, failovers) = (next, failovers + 1);
                // Yield, so that endless failover does not starve other messages.
                tokio::task::consume_budget().await;
            }
            Ok(())
        })
    }
}

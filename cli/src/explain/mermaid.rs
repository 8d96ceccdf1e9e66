//! Flowcharts in Mermaid's language. A failure's path is dotted.

use sarban_engine::explain::{Explanation, RoutePolicy, StepOutline};

use super::{phrases, timeline};

#[derive(Default)]
struct Chart {
    lines: Vec<String>,
    nodes: usize,
}

/// The nodes that the next step is linked from.
type Ends = Vec<usize>;

pub fn routes(routes: &[&RoutePolicy]) -> String {
    let mut chart = Chart::default();
    routes.iter().for_each(|route| chart.route(route));
    chart.finish()
}

pub fn explanations(explanations: &[Explanation]) -> String {
    let mut chart = Chart::default();
    for explanation in explanations {
        let mut last = chart.node(("([", "])"), &format!("{}: {} fails", explanation.route, explanation.at));
        let events = timeline::shown(explanation)
            .into_iter()
            .map(|it| it.map_or_else(|| vec!["...".into()], |it| timeline::describe(&it.event)));
        let ending = timeline::ending(explanation)
            .into_iter()
            .map(|(label, text)| format!("{label}: {text}"))
            .collect();
        for lines in events.chain([ending]) {
            let node = chart.node(BOX, &lines.join("\n"));
            chart.link(&[last], "-->", node);
            last = node;
        }
    }
    chart.finish()
}

const BOX: (&str, &str) = ("[", "]");
const DECISION: (&str, &str) = ("{{", "}}");
const END: (&str, &str) = ("([", "])");

impl Chart {
    fn finish(self) -> String {
        std::iter::once("flowchart TD".into()).chain(self.lines).collect::<Vec<_>>().join("\n")
    }

    fn node(&mut self, (open, close): (&str, &str), label: &str) -> usize {
        self.nodes += 1;
        self.lines.push(format!("    n{}{open}\"{}\"{close}", self.nodes, escaped(label)));
        self.nodes
    }

    fn link(&mut self, from: &[usize], arrow: &str, to: usize) {
        self.lines.extend(from.iter().map(|from| format!("    n{from} {arrow} n{to}")));
    }

    fn route(&mut self, route: &RoutePolicy) {
        self.lines.push(format!("  subgraph r{}[\"{}\"]", self.nodes, escaped(&route.id)));
        let start = self.node(END, route.from.as_deref().unwrap_or("from"));
        for policy in &route.route_policies {
            let node = self.node(DECISION, &phrases::throttling(policy));
            self.link(&[node], "-.->", start);
        }
        let handler = &route.handler;
        let handler_node = self.node(DECISION, &format!("{}\n{}", handler.kind, handler.origin));
        let mut unhandled = Vec::new();
        self.steps(&route.steps, vec![start], Some(handler_node), &mut unhandled);
        let pause = phrases::pause(route);
        if !pause.is_empty() {
            let node = self.node(DECISION, &pause.join("\n"));
            self.link(&[handler_node], "<-.->", node);
        }
        for clause in route.clauses.iter().filter(|_| handler.kind != "noErrorHandler") {
            let condition = clause.on_when.as_ref().map(|it| format!("\nif {it}")).unwrap_or_default();
            let label = format!(
                "onException {}{condition}\n{}",
                clause.exceptions.join(", "),
                phrases::retries(&clause.retries)
            );
            let node = self.node(DECISION, &label);
            self.link(&[handler_node], "-.->", node);
            let ends =
                self.steps(clause.steps.as_deref().unwrap_or_default(), vec![node], None, &mut Vec::new());
            let destination = phrases::clause_destination(clause, handler).filter(|_| clause.steps.is_none());
            let end = self.node(
                END,
                &(destination.map(|it| it + "\n").unwrap_or_default()
                    + &phrases::clause_outcome(clause, handler)),
            );
            self.link(&ends, "-->", end);
        }
        let end = self.node(
            END,
            &format!("{}\nthen {}", phrases::retries(&handler.retries), phrases::handler_outcome(handler)),
        );
        self.link(&[handler_node], "-.->", end);
        if !unhandled.is_empty() {
            let end = self.node(END, "the caller gets the exception");
            self.link(&unhandled, "-.->", end);
        }
        self.lines.push("  end".into());
    }

    /// Draws a sequence of steps. Steps whose failures the error handler does not cover are added to
    /// `unhandled`.
    fn steps(
        &mut self,
        steps: &[StepOutline],
        mut ends: Ends,
        handler_node: Option<usize>,
        unhandled: &mut Ends,
    ) -> Ends {
        for step in steps {
            let node = self.node(BOX, &phrases::step(step));
            self.link(&ends, if step.is_recovery() { "-.->" } else { "-->" }, node);
            let mut failing = Vec::new();
            ends = self.inside(step, node, handler_node, &mut failing);
            if ["throwException", "rollback", "stop"].contains(&step.kind) {
                ends.clear();
            }
            let may_fail = step.steps.is_empty() && step.id.is_some() && step.kind != "stop";
            failing.extend(may_fail.then_some(node));
            match handler_node.filter(|_| step.guarded) {
                Some(handler_node) => self.link(&failing, "-.->", handler_node),
                None => unhandled.extend(failing),
            }
        }
        ends
    }

    fn inside(
        &mut self,
        step: &StepOutline,
        node: usize,
        handler_node: Option<usize>,
        failing: &mut Ends,
    ) -> Ends {
        if ["choice", "multicast", "loadBalance"].contains(&step.kind) {
            let mut ends = Vec::from_iter(
                step.steps.chunks(1).flat_map(|it| self.steps(it, vec![node], handler_node, failing)),
            );
            ends.extend(
                (step.kind == "choice" && step.steps.iter().all(|it| it.kind != "otherwise")).then_some(node),
            );
            return ends;
        }
        let own = step.steps.iter().take_while(|it| it.id.is_some()).count();
        let (own, branches) = step.steps.split_at(own);
        let mut tried = Vec::new();
        let mut ends = self.steps(own, vec![node], handler_node, &mut tried);
        for branch in branches.chunks(1) {
            match branch[0].is_recovery() {
                true => ends.extend(self.steps(branch, tried.clone(), handler_node, failing)),
                // After a block that always fails, `doFinally` runs and the failure then propagates.
                false if ends.is_empty() => {
                    let first = self.nodes + 1;
                    self.steps(branch, Vec::new(), handler_node, failing);
                    self.link(&tried, "-.->", first);
                }
                false => ends = self.steps(branch, ends, handler_node, failing),
            }
        }
        // `onFallback` catches every failure, but `doCatch` only some.
        if branches.iter().all(|branch| branch.kind != "onFallback") {
            failing.extend(tried);
        }
        // The route continues after a `filter` that does not match, and after a `split` whose parts all stop.
        let is_passed = step.kind == "filter" || step.kind == "split" && ends.is_empty();
        ends.extend(is_passed.then_some(node));
        ends
    }
}

/// Escapes, as a numeric entity, every character that Mermaid or HTML could treat as markup.
fn escaped(label: &str) -> String {
    let character = |character: char| match character {
        '\n' => "<br>".into(),
        _ if character.is_alphanumeric() || " .,:/-_()=?".contains(character) => character.to_string(),
        _ => format!("#{};", u32::from(character)),
    };
    label.chars().map(character).collect()
}

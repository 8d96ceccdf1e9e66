//! Builds the outline of the steps while the planner goes through them.

use std::cell::RefCell;

use super::outline::StepOutline;
use crate::Text;
use crate::base::logging::clipped;
use crate::base::redact::mask_credentials;
use crate::model::Element;
use crate::runtime::endpoint::EndpointUri;
use crate::steps::PlanContext;

pub(crate) struct OutlineBuilder {
    is_wanted: bool,
    /// One entry for each element that is being planned, outermost first.
    levels: RefCell<Vec<Level>>,
}

#[derive(Default)]
struct Level {
    steps: Vec<StepOutline>,
    sends: Vec<EndpointUri>,
}

impl OutlineBuilder {
    pub fn new(is_wanted: bool) -> Self {
        Self { is_wanted, levels: RefCell::default() }
    }

    pub fn is_wanted(&self) -> bool {
        self.is_wanted
    }

    /// Runs `plan`, and returns its result with the outlines of the steps that it planned.
    pub fn of<T>(&self, plan: impl FnOnce() -> T) -> (T, Vec<StepOutline>) {
        let (planned, level) = self.level(plan);
        (planned, level.steps)
    }

    fn level<T>(&self, plan: impl FnOnce() -> T) -> (T, Level) {
        if !self.is_wanted {
            return (plan(), Level::default());
        }
        self.levels.borrow_mut().push(Level::default());
        let planned = plan();
        (planned, self.levels.borrow_mut().pop().unwrap_or_default())
    }

    /// Runs `plan`, and records the step or branch of `cx` with the steps that `plan` planned as its children.
    pub fn record<T>(
        &self,
        cx: PlanContext<'_>,
        id: Option<&Text>,
        guarded: bool,
        plan: impl FnOnce() -> T,
    ) -> T {
        if self.levels.borrow().is_empty() {
            return plan();
        }
        let (planned, Level { steps, sends }) = self.level(plan);
        let element = cx.element;
        let catches =
            if element.shape.name == "doCatch" { cx.exception_types("exception") } else { Vec::new() };
        let detail = match (&sends[..], &catches[..]) {
            ([uri], _) => Some(uri.shown_address()),
            (_, [_, ..]) => Some(Vec::from_iter(catches.iter().map(|it| it.name().as_str())).join(", ")),
            _ => written_detail(element),
        };
        let outline = StepOutline {
            kind: element.shape.name,
            id: id.map(ToString::to_string),
            detail: detail.map(|detail| cx.planning.redact(&mask_credentials(&detail))),
            place: element.place.clone(),
            guarded,
            steps,
            sends,
            given: element.entries.iter().map(|(field, _)| field.name).collect(),
            catches,
        };
        if let Some(level) = self.levels.borrow_mut().last_mut() {
            level.steps.push(outline);
        }
        planned
    }

    pub fn note_send(&self, uri: &EndpointUri) {
        self.levels.borrow_mut().last_mut().into_iter().for_each(|level| level.sends.push(uri.clone()));
    }
}

fn written_detail(element: &Element) -> Option<String> {
    let text = |name| element.shape.field(name).and_then(|_| element.text(name)).map(|it| it.text.as_str());
    let named = ["uri", "ref", "beanType", "exceptionType", "name"].into_iter().find_map(text);
    let named =
        named.map(|name| text("method").map_or_else(|| name.into(), |method| format!("{name}.{method}")));
    named.or_else(|| text_of(element, "expression"))
}

/// The expression in an option, on one short line.
pub(crate) fn text_of(holder: &Element, option: &str) -> Option<String> {
    let language = holder.shape.field(option).and_then(|_| holder.child(option))?;
    let text = language.shape.shorthand.and_then(|name| language.text(name)).map_or("", |it| &it.text);
    let text = clipped(&Vec::from_iter(text.split_whitespace()).join(" "), 120);
    Some(if ["simple", "constant"].contains(&language.shape.name) {
        text
    } else {
        format!("{} {text}", language.shape.name)
    })
}

//! Goes through the routes, and gives each use of a Kamelet a route that is linked to its caller.

use std::collections::{HashMap, HashSet, VecDeque};

use super::call::{Call, SINK, SOURCE};
use super::instantiate::Made;
use super::uses::{children, kamelet_uri, uses_kamelet};
use super::{Caller, Expanded};
use crate::model::definitions::{Instance, LocalProperties};
use crate::model::items::{ERROR_HANDLER, FROM, NO_HANDLER, POLICIES, REST, ROUTE, ROUTE_TEMPLATE};
use crate::model::syntax::Node;
use crate::model::{Content, Element, Field, SpannedText, is_listed};
use crate::runtime::endpoint::KAMELET;
use crate::steps::components::kamelet::computed_uri;
use crate::{
    Bean, Code, Definitions, Diagnostics, Environment, FromText, Place, Problem, Properties, Text, Unresolved,
};

/// How deep Kamelets may call Kamelets.
const MAX_DEPTH: usize = 16;

/// The options that give a route its error handling. A Kamelet takes them from its caller.
const HANDLING: &str = "errorHandler errorHandlerRef routeConfigurationId";
/// The constructs inside which a Kamelet gets no error handler, because they deal with failures themselves.
const WITHOUT_HANDLER: &str = "doTry circuitBreaker onException errorHandler";

type Entries = Vec<(&'static Field, Content)>;

pub(super) struct Expander<'a> {
    pub(super) definitions: &'a Definitions,
    pub(super) properties: &'a Properties,
    pub(super) diagnostics: &'a mut Diagnostics,
    pub(super) templates: HashMap<&'a Text, &'a Element>,
    pub(super) used: Vec<Text>,
    pub(super) secrets: Vec<Text>,
    pub(super) beans: Vec<Node>,
    /// The local beans that the loader has refused. They are not reported again as unknown.
    pub(super) refused_beans: Vec<Text>,
    pub(super) rust_beans: Vec<(SpannedText, Bean)>,
    /// How many routes have been made from templates, and their estimated bytes.
    pub(super) made: (usize, usize),
    instances: Vec<Instance>,
    /// The routes whose own uses of Kamelets are still to be expanded.
    pending: VecDeque<(Element, Scope)>,
    ids: HashSet<Text>,
    /// The template and the parameters of each use that has an id, so that a second such use shares its route.
    named: HashMap<Text, (Text, LocalProperties)>,
}

/// The route, or other item, in which a Kamelet is used.
#[derive(Clone, Default)]
struct Scope {
    /// The start of the ids of the Kamelets' routes.
    label: Option<Text>,
    local: LocalProperties,
    /// The properties that resolve `handling`.
    outer: LocalProperties,
    /// The route's options that are listed in [`HANDLING`].
    handling: Entries,
    /// The Kamelets that lead here, outermost first.
    chain: Vec<Text>,
    /// Where `kamelet:sink` leads. Without an address, a send to it does nothing.
    sink: Option<Text>,
    /// Whether the route's `from` is the address by which its caller reaches it.
    is_called: bool,
    /// Whether the route has `autoStartup: false`.
    is_stopped: bool,
}

impl<'a> Expander<'a> {
    pub fn new(
        definitions: &'a Definitions,
        properties: &'a Properties,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        let mut templates = HashMap::new();
        for template in definitions.all(&ROUTE_TEMPLATE) {
            if let Some(id) = template.text("id").filter(|id| templates.insert(&id.text, template).is_some())
            {
                let message = format!("there are two route templates or Kamelets called `{}`", id.text);
                diagnostics.error(&id.place, Problem::new(Code::Duplicate, message));
            }
        }
        let (used, secrets, beans, rust_beans, made, instances, pending, ids, named) = Default::default();
        Self {
            definitions,
            properties,
            diagnostics,
            templates,
            used,
            secrets,
            beans,
            refused_beans: Vec::new(),
            rust_beans,
            made,
            instances,
            pending,
            ids,
            named,
        }
    }

    pub fn expand_all(&mut self, all: &mut Definitions, callers: &[Caller]) {
        self.ids.extend(callers.iter().map(|caller| caller.id.clone()));
        self.add_beans(all);
        for element in all.elements_mut().filter(|it| !it.is(&ROUTE_TEMPLATE)) {
            if !element.is(&ROUTE) && !element.is(&FROM) {
                let handled = element.is(&REST);
                self.visit(element, &Scope::default(), handled);
            } else if let Some(caller) = callers.iter().find(|caller| caller.place == element.place)
                && uses_kamelet(element, &self.properties.with_local(caller.local.clone()))
            {
                let (local, outer) = (caller.local.clone(), caller.local.clone());
                let (label, is_stopped) = (Some(caller.id.clone()), !caller.auto_startup);
                *element = flat_route(element);
                self.visit_route(element, Scope { label, local, outer, is_stopped, ..Scope::default() });
            }
        }
        loop {
            // Planning what was made up to the limit would only delay the refusal.
            if self.is_over_limit() {
                self.used.extend(self.templates.keys().map(|id| (*id).clone()));
                return all.retain_elements(|element| !super::is_route(element));
            }
            if !self.beans.is_empty() {
                let known = all.elements().count();
                self.add_beans(all);
                all.elements_mut().skip(known).for_each(|bean| self.visit(bean, &Scope::default(), false));
            }
            match self.pending.pop_front() {
                Some((mut route, scope)) => {
                    self.visit_route(&mut route, scope);
                    all.push_element(route);
                }
                None if self.beans.is_empty() => break,
                None => {}
            }
        }
    }

    /// Adds the local beans that were made since the last call.
    fn add_beans(&mut self, all: &mut Definitions) {
        let beans = std::mem::take(&mut self.beans);
        beans
            .iter()
            .for_each(|bean| all.add_beans(&Node::list(&bean.place, [bean.clone()]), self.diagnostics));
    }

    pub fn finish(self, mut definitions: Definitions, environment: &Environment) -> Expanded {
        definitions.instances.extend(self.instances);
        definitions.assumed.beans.extend(self.refused_beans);
        definitions.rust_beans.extend(self.rust_beans);
        let mut environment = environment.clone();
        for (number, secret) in self.secrets.into_iter().enumerate() {
            environment.properties.set_secret(format!("(secret parameter {number})"), secret);
        }
        Expanded { definitions, environment, used: self.used }
    }

    /// Makes a route from a template that nothing uses.
    pub fn add_trial(&mut self, template: &Element) {
        let Some(name) = template.text("id") else { return };
        let Some(Made { mut route, local, .. }) = self.instantiate(name, Vec::new(), None) else { return };
        let id = self.free_id(name.text.to_string());
        let marked = self.marked_source(&mut route, &local);
        let is_called = marked.map(|from| set_text(from, "uri", format!("{KAMELET}:{id}/{id}"))).is_some();
        let scope = Scope { local, is_called, chain: vec![name.text.clone()], ..Scope::default() };
        self.add_route(route, &name.place, id, scope, None);
    }

    fn visit_route(&mut self, route: &mut Element, mut scope: Scope) {
        // The handler comes first, since the routes that the steps make get copies of it.
        let is_policy = |name: &str| name != "steps" && name != "from";
        let is_inherited = |name: &str| !scope.handling.is_empty() && is_listed(name, HANDLING);
        for (field, content) in &mut route.entries {
            if let (true, Content::Element(policy)) =
                (is_policy(field.name) && !is_inherited(field.name), content)
            {
                self.visit(policy, &scope, false);
            }
        }
        scope.handling = route.entries.iter().filter(|it| is_listed(it.0.name, HANDLING)).cloned().collect();
        if let Some(from) = child_mut(route, "from").filter(|_| !scope.is_called) {
            self.expand_use(from, &scope, true);
        }
        // As in Camel, a Kamelet inside another has no handler, so the outer one is retried as a whole.
        self.visit_children(route, &scope, scope.chain.is_empty(), |name| name == "steps");
    }

    /// `handled` tells whether the route's error handler applies at this point.
    fn visit(&mut self, element: &mut Element, scope: &Scope, handled: bool) {
        let disabled = element.shape.field("disabled").and_then(|_| element.text("disabled"));
        if disabled.is_some_and(|it| self.is_true(&it.text, scope)) {
            return;
        }
        let handled = handled && !is_listed(element.shape.name, WITHOUT_HANDLER);
        self.expand_use(element, scope, handled);
        self.visit_children(element, scope, handled, |_| true);
    }

    fn visit_children(
        &mut self,
        parent: &mut Element,
        scope: &Scope,
        handled: bool,
        wanted: fn(&str) -> bool,
    ) {
        let is_sequence = !is_listed(parent.shape.name, "multicast loadBalance");
        let mut position = 0;
        while position < parent.entries.len() {
            let takes_rest = matches!(&parent.entries[position].1,
                Content::Element(step) if is_sequence && self.takes_following_steps(step, scope));
            let following = match takes_rest {
                true => Vec::from_iter(parent.entries.extract_if(position + 1.., |it| it.0.name == "steps")),
                false => Vec::new(),
            };
            if let (field, Content::Element(child)) = &mut parent.entries[position]
                && wanted(field.name)
            {
                child.entries.extend(following);
                self.visit(child, scope, handled);
            }
            position += 1;
        }
    }

    /// In Camel, the steps that follow a `kamelet` step run at the Kamelet's sink. They are moved there only if that
    /// makes a difference: if the sink is anywhere but at the Kamelet's end.
    fn takes_following_steps(&self, step: &Element, scope: &Scope) -> bool {
        let is_disabled = || step.text("disabled").is_some_and(|it| self.is_true(&it.text, scope));
        if step.shape.name != KAMELET || step.has("steps") || is_disabled() {
            return false;
        }
        let properties = self.properties.with_local(scope.local.clone());
        let call = step.text("name").and_then(|name| Call::parse(step, name, &properties).ok());
        let Some(template) = call.and_then(|call| self.templates.get(&call.template)) else { return false };
        let route = flat_route(template);
        let last = route.children("steps").last().filter(|last| is_sink(last, &properties));
        count_sinks(&route, &properties) > usize::from(last.is_some())
    }

    fn is_true(&self, text: &str, scope: &Scope) -> bool {
        let resolved = self.properties.with_local(scope.local.clone()).resolve(text);
        resolved.is_ok_and(|text| bool::from_text(&text) == Ok(true))
    }

    /// If `element` names a Kamelet, makes its route and points the element at that.
    fn expand_use(&mut self, element: &mut Element, scope: &Scope, handled: bool) {
        let has_uri = |it: &(&Field, Content)| matches!(it.0.name, "uri" | "deadLetterUri");
        if element.shape.name != KAMELET && !element.entries.iter().any(has_uri) {
            return;
        }
        let properties = self.properties.with_local(scope.local.clone());
        let Some((option, uri)) = kamelet_uri(element, &properties) else { return };
        let address = match Call::parse(element, &uri, &properties) {
            Ok(call) => self.link(element, call, scope, handled),
            // The planner finds the same hidden value, and then returns no plan.
            Err(Unresolved::Hidden) => return,
            Err(Unresolved::Invalid(problem)) => self.refuse(&uri.place, problem),
        };
        // After a mistake, a harmless endpoint keeps the planner from reporting it again.
        let stand_in = if element.is(&FROM) { "timer:kamelet" } else { "log:kamelet" };
        let address = address.unwrap_or_else(|| stand_in.into());
        element.entries.retain(|(field, _)| field.name != "parameters");
        set_text(element, option, address);
    }

    fn link(
        &mut self,
        element: &mut Element,
        mut call: Call,
        scope: &Scope,
        handled: bool,
    ) -> Option<String> {
        let is_source = element.is(&FROM);
        if call.is_marker() {
            return self.link_marker(element, &call, scope);
        }
        let is_computed = |text: &str| text.contains("${") || text.contains("$simple{");
        if is_listed(element.shape.name, "toD wireTap")
            && (is_computed(&call.template) || call.arguments.iter().any(|(_, it)| is_computed(&it.text)))
        {
            return self.refuse(&call.place, computed_uri());
        }
        if let Some(problem) = endless(&scope.chain, &call.template) {
            return self.refuse(&call.place, problem);
        }
        let setting = "camel.component.kamelet.noErrorHandler camel.component.kamelet.no-error-handler";
        let setting = setting.split(' ').find_map(|key| self.properties.get(key)).cloned();
        let no_handler = call.take("noErrorHandler").map(|it| it.text).or(setting);
        let handled = handled && !no_handler.is_some_and(|text| self.is_true(&text, scope));
        let options = self.take_call_options(&mut call, is_source);

        let properties = self.properties.with_local(scope.local.clone());
        call.add_configured(&properties);
        let name = SpannedText { text: call.template.clone(), place: call.place.clone() };
        let arguments = self.resolve_arguments(&call.arguments, &properties);
        let Made { mut route, mut local, given } = self.instantiate(&name, arguments, None)?;
        let id = match call.id {
            Some(id) => id,
            None => self.free_id(
                scope.label.as_ref().map_or(name.text.to_string(), |it| format!("{it}.{}", name.text)),
            ),
        };
        let address = format!("{KAMELET}:{}/{id}", name.text);
        let steps = Vec::from_iter(element.entries.extract_if(.., |it| !is_source && it.0.name == "steps"));
        let sameness = (name.text.clone(), given);
        if !is_source && steps.is_empty() && self.named.get(&id) == Some(&sameness) {
            return Some(address + &options);
        }
        self.named.insert(id.clone(), sameness);
        local.push(("routeId".into(), Some(id.clone())));
        match (self.marked_source(&mut route, &local), is_source) {
            (Some(from), false) => set_text(from, "uri", &address),
            (None, true) => {}
            (marked, _) => {
                let usage = if marked.is_some() {
                    "takes messages: use it in `to`"
                } else {
                    "is a source: use it in `from`"
                };
                return self
                    .refuse(&name.place, Problem::invalid(format!("the Kamelet `{}` {usage}", name.text)));
            }
        }
        let sink = match is_source {
            true => Some(address.as_str().into()),
            false => self.add_continuation(steps, &name.place, &id, scope, handled),
        };
        if sink.is_some() && count_sinks(&route, &properties) == 0 {
            route.push("steps", self.sink_step(&route.place)?);
        }
        if is_source && scope.is_stopped {
            set_text(&mut route, "autoStartup", "false");
        }
        // Settings such as `camel.component.*` and `sarban.acknowledgeEarly` hold for the caller's Kamelets too.
        let is_setting = |key: &Text| key.starts_with("camel.") || key.starts_with("sarban.");
        local.splice(..0, scope.local.iter().filter(|(key, _)| is_setting(key)).cloned());
        let chain = scope.chain.iter().cloned().chain([name.text]).collect();
        let inner = Scope { local, chain, sink, is_called: !is_source, ..scope.clone() };
        self.add_route(route, &name.place, id, inner, Some(handled));
        Some(address + &options)
    }

    fn link_marker(&mut self, element: &mut Element, call: &Call, scope: &Scope) -> Option<String> {
        if scope.chain.is_empty() || call.template == SOURCE || element.is(&FROM) {
            let role = if call.template == SOURCE { "the `from` of" } else { "a `to` inside" };
            let message = format!(
                "`kamelet:{}` can only be {role} a Kamelet that a `kamelet:` URI uses",
                call.template
            );
            return self.refuse(&call.place, Problem::invalid(message));
        }
        if scope.sink.is_none() {
            set_text(element, "disabled", "true");
        }
        scope.sink.as_ref().map(Text::to_string)
    }

    /// The options of the call itself, as a query. A parameter of the same name takes precedence.
    fn take_call_options(&self, call: &mut Call, is_source: bool) -> String {
        let template = self.templates.get(&call.template).copied();
        let declared =
            template.into_iter().flat_map(|it| it.children("parameters")).filter_map(|it| it.text("name"));
        let declared = Vec::from_iter(declared.map(|name| name.text.as_str()));
        let mut query = String::new();
        for option in
            ["block", "timeout", "failIfNoConsumers"].into_iter().filter(|it| !declared.contains(it))
        {
            if let Some(value) = call.take(option).filter(|_| !is_source) {
                query += &format!("{}{option}={}", if query.is_empty() { '?' } else { '&' }, value.text);
            }
        }
        query
    }

    /// Makes the steps inside a `kamelet` step a route, and returns its address.
    fn add_continuation(
        &mut self,
        steps: Entries,
        place: &Place,
        id: &str,
        scope: &Scope,
        handled: bool,
    ) -> Option<Text> {
        if steps.is_empty() {
            return None;
        }
        let (address, id) = (format!("{KAMELET}:{SINK}/{id}"), self.free_id(format!("{id}.{SINK}")));
        let mut from = Element { place: place.key(id.clone()), ..Element::empty(&FROM) };
        set_text(&mut from, "uri", &address);
        let mut route = Element { entries: steps, ..Element::empty(&ROUTE) };
        route.push("from", from);
        self.add_route(route, place, id, Scope { is_called: true, ..scope.clone() }, Some(handled));
        Some(address.into())
    }

    /// `handled` tells whether the route inherits the error handling of `scope`, or has none. `None` keeps its own.
    fn add_route(
        &mut self,
        mut route: Element,
        used_at: &Place,
        id: Text,
        mut scope: Scope,
        handled: Option<bool>,
    ) {
        route.place = used_at.key(id.clone());
        set_text(&mut route, "id", &id);
        if let Some(handled) = handled {
            route.entries.retain(|(field, _)| !is_listed(field.name, HANDLING));
            if !handled {
                let mut handler = Element { place: route.place.clone(), ..Element::empty(&ERROR_HANDLER) };
                handler.push(
                    NO_HANDLER.name,
                    Element { place: route.place.clone(), ..Element::empty(&NO_HANDLER) },
                );
                scope.handling =
                    Vec::from_iter(ROUTE.field("errorHandler").map(|it| (it, Content::Element(handler))));
            }
            let outer = self.properties.with_local(scope.outer.clone());
            for (field, mut content) in scope.handling.iter().cloned() {
                if let Content::Text(reference) = &mut content {
                    reference.text = outer.resolve(&reference.text).unwrap_or(reference.text.clone());
                }
                route.entries.push((field, content));
            }
        }
        self.ids.insert(id.clone());
        self.instances.push(Instance {
            place: route.place.clone(),
            local: scope.local.clone(),
            outer: scope.outer.clone(),
            owns_handler: handled.is_none(),
        });
        self.pending.push_back((route, Scope { label: Some(id), ..scope }));
    }

    /// The route's `from`, if it is `kamelet:source`.
    fn marked_source<'r>(&self, route: &'r mut Element, local: &LocalProperties) -> Option<&'r mut Element> {
        let properties = self.properties.with_local(local.clone());
        child_mut(route, "from").filter(|from| is_marker(from, SOURCE, &properties))
    }

    fn sink_step(&self, place: &Place) -> Option<Element> {
        let mut step =
            Element { place: place.key(SINK), ..Element::empty(self.definitions.grammar.step("to")?) };
        set_text(&mut step, "uri", format!("{KAMELET}:{SINK}"));
        Some(step)
    }

    /// `wanted`, or else `wanted-2` and so on.
    fn free_id(&self, wanted: String) -> Text {
        let numbered = (2..).map(|number| format!("{wanted}-{number}"));
        let mut candidates = std::iter::once(wanted.clone()).chain(numbered).map(Text::from);
        candidates.find(|id| !self.ids.contains(id)).unwrap_or_default()
    }

    pub(super) fn refuse<T>(&mut self, place: &Place, problem: Problem) -> Option<T> {
        self.diagnostics.error(place, problem.redacted(&self.properties.redactor()));
        None
    }
}

/// The mistake in calling `template` from inside the Kamelets of `chain`, if the expansion would not end.
fn endless(chain: &[Text], template: &Text) -> Option<Problem> {
    if let Some(start) = chain.iter().position(|outer| outer == template) {
        let message =
            format!("the Kamelet `{template}` calls itself: {} -> {template}", chain[start..].join(" -> "));
        return Some(Problem::new(Code::Limit, message));
    }
    let message = || format!("Kamelets call each other over the limit of {MAX_DEPTH} deep");
    (chain.len() >= MAX_DEPTH).then(|| Problem::new(Code::Limit, message()))
}

fn is_marker(element: &Element, marker: &str, properties: &Properties) -> bool {
    kamelet_uri(element, properties).is_some_and(|(_, uri)| uri.text.split('?').next() == Some(marker))
}

fn is_sink(step: &Element, properties: &Properties) -> bool {
    is_marker(step, SINK, properties)
}

fn count_sinks(element: &Element, properties: &Properties) -> usize {
    usize::from(is_sink(element, properties))
        + children(element).map(|it| count_sinks(it, properties)).sum::<usize>()
}

fn child_mut<'e>(element: &'e mut Element, name: &str) -> Option<&'e mut Element> {
    element.entries.iter_mut().find_map(|(field, content)| match content {
        Content::Element(child) if field.name == name => Some(child),
        _ => None,
    })
}

/// Sets an option, if the element's shape has it. The option keeps its place.
pub(super) fn set_text(element: &mut Element, option: &str, text: impl AsRef<str>) {
    let Some(field) = element.shape.field(option) else { return };
    let written = SpannedText { text: text.as_ref().into(), place: element.place_of(option) };
    element.entries.retain(|(other, _)| other.name != option);
    element.entries.push((field, Content::Text(written)));
}

/// A route, a top-level `from` or a template, as a route that holds all its steps and clauses itself.
pub(super) fn flat_route(written: &Element) -> Element {
    let is_own = |name: &str| name == "steps" || POLICIES.iter().any(|it| it.name == name);
    let mut route = Element { place: written.place.clone(), ..Element::empty(&ROUTE) };
    if written.is(&FROM) {
        route.push("from", written.clone());
    } else if written.is(&ROUTE) {
        route = written.clone();
    } else {
        route.entries.extend(written.child("route").into_iter().flat_map(|it| it.entries.clone()));
        route
            .entries
            .extend(written.entries.iter().filter(|it| it.0.name == "from" || is_own(it.0.name)).cloned());
    }
    let moved = child_mut(&mut route, "from")
        .map(|from| Vec::from_iter(from.entries.extract_if(.., |it| is_own(it.0.name))));
    let (steps, clauses): (Entries, Entries) =
        moved.into_iter().flatten().partition(|it| it.0.name == "steps");
    route.entries.splice(..0, steps);
    route.entries.extend(clauses);
    route
}

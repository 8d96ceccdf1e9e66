//! Loads route templates and templated routes. The planner makes routes from them.

use roxmltree::Node as Xml;

use super::xml::{XmlFile, children, name};
use super::{Definitions, Item, ItemScope};
use crate::model::items::{ROUTE_TEMPLATE, TEMPLATED_ROUTE};
use crate::model::syntax::Node;
use crate::model::{Content, Element, Shape, read};
use crate::{Code, Diagnostics, Place, Problem, Text};

/// The packages whose classes are not the user's own, and so get no skeleton.
const LIBRARY_PACKAGES: [&str; 4] = ["java.", "javax.", "org.apache.", "org.springframework."];

/// The properties of one route, already resolved. `None` stands for a hidden value.
pub(crate) type LocalProperties = Vec<(Text, Option<Text>)>;

/// What the planner needs to know of a route that was made from a template.
#[derive(Clone, Debug)]
pub(crate) struct Instance {
    /// The place of the route's element, which identifies it.
    pub place: Place,
    /// Its parameters.
    pub local: LocalProperties,
    /// The properties of the route that uses it. They resolve the handler and the clauses that it inherits.
    pub outer: LocalProperties,
    /// Whether its error handler is written in the template.
    pub owns_handler: bool,
}

pub(super) fn is_template_item(shape: &Shape) -> bool {
    std::ptr::eq(shape, &ROUTE_TEMPLATE) || std::ptr::eq(shape, &TEMPLATED_ROUTE)
}

impl Definitions {
    /// Adds a `routeTemplate` or a `templatedRoute`.
    pub(super) fn add_template_item(
        &mut self,
        shape: &'static Shape,
        node: &Node,
        scope: ItemScope,
        diagnostics: &mut Diagnostics,
    ) {
        let (Some(entries), Some(field)) = (node.as_map(), shape.field("beans")) else {
            return self.add(shape, node, scope, diagnostics);
        };
        let (beans, others): (Vec<_>, Vec<_>) =
            entries.iter().cloned().partition(|(key, _)| holds_beans(shape, key));
        let mut element = read(self.grammar, shape, &Node::map(&node.place, others), diagnostics);
        for (_, list) in beans.iter().filter(|(_, list)| !list.is_null()) {
            for bean in list.as_list().unwrap_or(std::slice::from_ref(list)).iter().map(with_property_map) {
                self.check_local_bean(&bean, diagnostics);
                element.entries.push((field, Content::Unread(Box::new(bean))));
            }
        }
        if element.is(&ROUTE_TEMPLATE)
            && element.unread.is_empty()
            && element.has("route") == element.has("from")
        {
            let message = "a route template needs exactly one of `route` and `from`";
            diagnostics.error(&node.place, Problem::new(Code::MissingOption, message));
        }
        self.items.push(Item { element, scope });
    }

    /// A bean of the user's own Java class is replaced by one Sarban bean of the same name, which all uses share.
    fn check_local_bean(&mut self, bean: &Node, diagnostics: &mut Diagnostics) {
        if bean.get("name").and_then(Node::as_text).is_none() {
            return diagnostics.error(&bean.place, Problem::new(Code::MissingOption, "a bean needs a name"));
        }
        if let Some(script) = bean.get("script") {
            let problem = Problem::unsupported("bean option", "script");
            return diagnostics.error(&script.place, problem.help("write the bean under `javascript`"));
        }
        for (name, class) in self.read_alone(bean).java_beans {
            let plain = class.text.trim_start_matches("#class:");
            let twin = self.java_beans.iter().find(|(other, _)| *other == name);
            if LIBRARY_PACKAGES.iter().any(|package| plain.starts_with(package)) {
                let problem =
                    Problem::new(Code::Unsupported, format!("Sarban does not support the class `{plain}`"));
                diagnostics.error(&class.place, problem.help("write the bean under `javascript` or `steps`"));
            } else if let Some((_, other)) = twin.filter(|(_, other)| other.text != class.text) {
                let message = format!("the bean `{name}` at {} is of another Java class", other.place);
                diagnostics.error(&class.place, Problem::invalid(message).help("rename one of the two"));
            } else if twin.is_none() {
                self.java_beans.push((name, class));
            }
        }
    }

    /// Whether each use of a template gets a copy of this local bean.
    pub(crate) fn is_copied(&self, bean: &Node) -> bool {
        bean.get("script").is_none() && self.read_alone(bean).java_beans.is_empty()
    }

    fn read_alone(&self, bean: &Node) -> Self {
        let mut alone = Self::new(self.grammar);
        alone.add_beans(&Node::list(&bean.place, [bean.clone()]), &mut Diagnostics::default());
        alone
    }

    /// Like [`Self::elements`].
    pub(crate) fn elements_mut(&mut self) -> impl Iterator<Item = &mut Element> {
        let wanted = &self.wanted_groups;
        let applies = move |item: &&mut Item| match &item.scope {
            ItemScope::Group(group) => wanted.iter().any(|wanted| wanted.text == *group),
            _ => true,
        };
        self.items.iter_mut().filter(applies).map(|item| &mut item.element)
    }

    pub(crate) fn retain_elements(&mut self, keep: impl Fn(&Element) -> bool) {
        self.items.retain(|item| keep(&item.element));
    }

    pub(crate) fn push_element(&mut self, element: Element) {
        self.items.push(Item { element, scope: ItemScope::Context });
    }

    /// `None` if `route` was not made from a template.
    pub(crate) fn instance(&self, route: &Element) -> Option<&Instance> {
        self.instances.iter().find(|instance| instance.place == route.place)
    }
}

fn holds_beans(shape: &Shape, key: &str) -> bool {
    shape.field(key).is_some_and(|field| field.name == "beans")
}

/// Rewrites the older spelling `property: [{key, value}]` as the map `properties`.
fn with_property_map(bean: &Node) -> Node {
    let pair = |it: &Node| Some((it.get("key")?.as_text()?.clone(), it.get("value")?.clone()));
    let entry = |(key, value): &(Text, Node)| {
        let listed = value.as_list().filter(|_| key == "property" || key == "properties");
        match listed.and_then(|list| list.iter().map(pair).collect::<Option<Vec<_>>>()) {
            Some(pairs) => ("properties".into(), Node::map(&value.place, pairs)),
            None => (key.clone(), value.clone()),
        }
    };
    bean.as_map().map_or_else(|| bean.clone(), |entries| Node::map(&bean.place, entries.iter().map(entry)))
}

/// Replaces the beans of `node`, which was converted from `xml`, with what YAML would give for them.
pub(super) fn with_xml_beans(node: Node, shape: &Shape, file: &XmlFile<'_>, xml: Xml<'_, '_>) -> Node {
    let convert = |bean: Xml<'_, '_>| {
        let place = file.place(bean, &node.place);
        let properties = bean.descendants().filter(|it| it.is_element() && name(*it) == "property");
        let properties = Vec::from_iter(properties.map(|it| {
            let (key, value) = (it.attribute("key").or(it.attribute("name")), it.attribute("value"));
            (key.unwrap_or_default(), Node::text(&file.place(it, &place), value.unwrap_or_default()))
        }));
        let mut entries = file.attributes(bean, &place);
        let others = children(bean).filter(|it| !["property", "properties"].contains(&name(*it)));
        entries.extend(others.map(|it| (name(it).into(), file.text(it, &place))));
        entries
            .extend((!properties.is_empty()).then(|| ("properties".into(), Node::map(&place, properties))));
        (Text::from("beans"), Node::map(&place, entries))
    };
    let others =
        node.as_map().unwrap_or_default().iter().filter(|(key, _)| !holds_beans(shape, key)).cloned();
    Node::map(
        &node.place,
        others.chain(children(xml).filter(|it| holds_beans(shape, name(*it))).map(convert)),
    )
}

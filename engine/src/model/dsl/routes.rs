//! Routes, configurations, and the set of them that goes into an engine.

use super::part::{Builder, Part, builders, setters};
use super::{ErrorHandler, Policies, Setting, Steps, Uri};
use crate::model::syntax::Node;
use crate::{Bean, Definitions, Diagnostics};

builders! {
    /// A route. [`from`] begins one.
    Route,
    /// Error handling that routes share.
    Configuration,
    /// Routes with their configurations, handlers and beans. A crate shares policy by returning one.
    Routes,
}

/// Begins a route that consumes from `uri`.
#[track_caller]
pub fn from(uri: impl Uri) -> Route {
    Route(Part::new().with_child("from", Part::new().with("uri", uri)))
}

/// Begins a configuration for the routes whose `routeConfigurationId` matches `id`.
#[track_caller]
pub fn configuration(id: &str) -> Configuration {
    Configuration(Part::new().with("id", id))
}

/// Begins a configuration for the routes that have no `routeConfigurationId`.
#[track_caller]
pub fn default_configuration() -> Configuration {
    Configuration(Part::new())
}

impl Route {
    setters! {
        pub fn route_configuration_id(&str) = "routeConfigurationId";
        pub fn error_handler_ref(&str) = "errorHandlerRef";
        pub fn auto_startup(bool) = "autoStartup";
    }

    /// Sets a property for this route alone.
    #[track_caller]
    pub fn local_property(mut self, name: &str, value: impl Setting) -> Self {
        self.part().descendant(&["properties"]).set(name, value);
        self
    }
}

impl Configuration {
    setters! {
        pub fn error_handler_ref(&str) = "errorHandlerRef";
        pub fn precondition(&str) = "precondition";
    }
}

impl Steps for Route {}
impl Policies for Route {}
impl Policies for Configuration {}
impl Policies for Routes {}

impl Default for Routes {
    #[track_caller]
    fn default() -> Self {
        Self::new()
    }
}

/// Keys for the entries of [`Routes`] that are not top-level items in Camel's YAML.
const NAMED_HANDLER: &str = "named handler";
const SCRIPT: &str = "script";
const EXCEPTION: &str = "exception type";

impl Routes {
    /// An empty set.
    #[track_caller]
    pub fn new() -> Self {
        Self(Part::new())
    }

    /// Adds a route, which [`from`] begins.
    pub fn route(self, route: Route) -> Self {
        Self(self.0.with_child("route", route.0))
    }

    /// Adds a route configuration, which [`configuration`] or [`default_configuration`] begins.
    pub fn configuration(self, configuration: Configuration) -> Self {
        Self(self.0.with_child("routeConfiguration", configuration.0))
    }

    /// Adds a handler for the routes and configurations whose `errorHandlerRef` is `id`.
    #[track_caller]
    pub fn named_error_handler(self, id: &str, handler: ErrorHandler) -> Self {
        Self(self.0.with_child(NAMED_HANDLER, handler.into_item().with("id", id)))
    }

    /// Adds a Rust bean that routes can call by `name`.
    #[track_caller]
    pub fn bean(mut self, name: &str, bean: Bean) -> Self {
        self.part().add_bean(name, bean);
        self
    }

    /// Adds a bean whose methods are the exported functions of `module`, which is JavaScript source text.
    #[track_caller]
    pub fn javascript_bean(self, name: &str, module: &str) -> Self {
        Self(self.0.with_child(SCRIPT, Part::new().with("name", name).with("javascript", module)))
    }

    /// Declares the exception type `name` as a subclass of `extends`.
    #[track_caller]
    pub fn exception(self, name: &str, extends: &str) -> Self {
        Self(self.0.with_child(EXCEPTION, Part::new().with("name", name).with("extends", extends)))
    }

    /// Adds the routes, configurations, handlers and beans of `other`.
    pub fn include(mut self, other: Self) -> Self {
        self.0.append(other.0);
        self
    }
}

impl Definitions {
    /// Adds routes that were built with the Rust DSL.
    pub fn add_routes(&mut self, routes: Routes, diagnostics: &mut Diagnostics) {
        let all = routes.0.into_node(&mut self.rust_beans);
        for (key, node) in all.as_map().unwrap_or_default() {
            let list = |item: &Node| Node::list(&node.place, [item.clone()]);
            match key.as_str() {
                NAMED_HANDLER => self.add_named_handler(node, diagnostics),
                SCRIPT => self.add_beans(&list(node), diagnostics),
                EXCEPTION => self.add_exceptions(&list(node), diagnostics),
                _ => {
                    self.add_items(&list(&Node::map(&node.place, [(key.clone(), node.clone())])), diagnostics)
                }
            }
        }
    }
}

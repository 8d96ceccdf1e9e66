//! The components that an engine knows, by scheme.

use std::sync::Arc;

use super::assumed::AssumedComponent;
use super::{Component, Endpoint, EndpointUri, Scheme};
use crate::model::Shape;
use crate::model::catalogue::{self, Category, Role};
use crate::model::dsl::Routes;
use crate::runtime::data_format::DataFormat;
use crate::{Code, Environment, Problem, Text};

/// What an engine has built in: its schemes, its data formats, and any beans and policy that were written in Rust.
#[derive(Clone)]
pub struct Components {
    all: Vec<Arc<dyn Component>>,
    data_formats: Vec<Arc<dyn DataFormat>>,
    pub(crate) included: Vec<Routes>,
    /// Schemes that a check accepts without having their component.
    pub(crate) assumed: Vec<Text>,
    /// The names that component beans give to schemes, each with its scheme.
    pub(crate) aliases: Vec<(Text, Text)>,
}

type Resolved<'a> = Result<(&'a dyn Component, Endpoint<'a>), Problem>;

impl Components {
    pub(crate) fn empty() -> Self {
        Self {
            all: Vec::new(),
            data_formats: Vec::new(),
            included: Vec::new(),
            assumed: Vec::new(),
            aliases: Vec::new(),
        }
    }

    /// Lets routes use the schemes of `component`. If two components have the same scheme, the first one added serves
    /// it.
    pub fn add(&mut self, component: impl Component + 'static) {
        self.all.push(Arc::new(component));
    }

    /// Lets `marshal` and `unmarshal` name `format`.
    pub fn add_data_format(&mut self, format: impl DataFormat + 'static) {
        self.data_formats.push(Arc::new(format));
    }

    /// The descriptions of the data formats.
    pub fn data_formats(&self) -> impl Iterator<Item = &'static Shape> {
        self.data_formats.iter().map(|format| format.shape())
    }

    pub(crate) fn data_format(&self, name: &str) -> Result<&dyn DataFormat, Problem> {
        match self.data_formats.iter().find(|format| format.shape().is_called(name)) {
            Some(format) => Ok(&**format),
            None if catalogue::has(Category::DataFormat, name) => {
                Err(catalogue::refusal(Category::DataFormat, name))
            }
            None => Err(Problem::unknown("data format", name, self.data_formats().map(|shape| shape.name))),
        }
    }

    /// Adds these beans, handlers, configurations and routes to every plan.
    pub fn include(&mut self, routes: Routes) {
        self.included.push(routes);
    }

    /// The descriptions of the components, in the order in which they were added.
    pub fn schemes(&self) -> impl Iterator<Item = &'static Scheme> {
        self.all.iter().map(|component| component.scheme())
    }

    pub(crate) fn scheme(&self, name: &str) -> Option<&'static Scheme> {
        self.find(name).ok().map(Component::scheme)
    }

    pub(crate) fn find(&self, name: &str) -> Result<&dyn Component, Problem> {
        let name =
            self.aliases.iter().find(|(alias, _)| alias == name).map_or(name, |(_, scheme)| scheme.as_str());
        match self.all.iter().find(|component| component.scheme().names.contains(&name)) {
            Some(component) => Ok(&**component),
            None if self.assumed.iter().any(|it| it == name) => Ok(&AssumedComponent),
            None if catalogue::has(Category::Component, name) => {
                Err(catalogue::refusal(Category::Component, name))
            }
            None => Err(Problem::unknown("scheme", name, self.schemes().flat_map(|it| it.names).copied())),
        }
    }

    pub(crate) fn for_producer<'a>(
        &'a self,
        uri: &'a EndpointUri,
        environment: &'a Environment,
    ) -> Resolved<'a> {
        self.for_role(uri, environment, "send to", Role::Producer)
    }

    pub(crate) fn for_consumer<'a>(
        &'a self,
        uri: &'a EndpointUri,
        environment: &'a Environment,
    ) -> Resolved<'a> {
        self.for_role(uri, environment, "consume from", Role::Consumer)
    }

    fn for_role<'a>(
        &'a self,
        uri: &'a EndpointUri,
        environment: &'a Environment,
        act: &str,
        role: Role,
    ) -> Resolved<'a> {
        let component = self.find(uri.scheme())?;
        let shape = component.scheme().shape(role).ok_or_else(|| {
            Problem::new(Code::Unsupported, format!("Sarban cannot {act} `{}`", uri.scheme()))
        })?;
        Ok((component, Endpoint::in_role(uri, component.scheme(), role, shape, environment)?))
    }
}

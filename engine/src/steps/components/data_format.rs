//! `dataformat:`, which marshals or unmarshals as the steps do.

use std::collections::BTreeMap;

use crate::model::Shape;
use crate::model::catalogue::{Owner, Verdict};
use crate::model::syntax::Node;
use crate::runtime::Processor;
use crate::runtime::endpoint::{Component, Components, Endpoint, EndpointUri, Scheme};
use crate::steps::marshal::{Conversion, Direction};
use crate::{Problem, Text, Unresolved, one_of};

pub(crate) const NAME: &str = "dataformat";

static SCHEME: Scheme = Scheme {
    names: &[NAME],
    path_options: &["name"],
    producer: Some(&Shape::new(
        "dataformat:FORMAT:OPERATION",
        "Does `marshal` or `unmarshal`. FORMAT is a format's name, or an id from `dataFormats`. The options are the format's.",
        &[],
    )),
    consumer: None,
    lenient: true,
    listens: false,
};

/// The names that formats have only in a URI, each with its format and its `library`.
const LIBRARY_NAMES: &[(&str, &str, Option<&str>)] = &[
    ("jackson", "json", None),
    ("json-jackson", "json", None),
    ("gson", "json", Some("Gson")),
    ("json-gson", "json", Some("Gson")),
    ("snakeYaml", "yaml", None),
    ("yaml-snakeyaml", "yaml", None),
];

/// Describes the scheme. The engine does the conversions itself.
pub(super) struct DataFormatComponent;

impl Component for DataFormatComponent {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }

    fn reaches_outside(&self) -> bool {
        false
    }
}

/// `named` has the name and the options of each entry of `dataFormats`, by id.
pub(crate) fn conversion(
    endpoint: &Endpoint<'_>,
    components: &Components,
    named: &BTreeMap<Text, (Text, Node)>,
) -> Result<Box<dyn Processor>, Problem> {
    let (path, environment) = (endpoint.required_path("a data format")?, endpoint.environment());
    let as_option = endpoint.undescribed().find(|(name, _)| name == "operation");
    let Some((mut name, operation)) = path.rsplit_once(':').or(as_option.map(|it| (&**path, &*it.1))) else {
        return Err(Problem::invalid(format!("`{NAME}:{path}` must end in `:marshal` or `:unmarshal`")));
    };
    let directions =
        [("marshal", Direction::Marshal), ("unmarshal", Direction::Unmarshal { allows_null: false })];
    let direction = one_of(operation, &directions)?;

    let mut settings = EndpointUri::parse("dataformat:settings")?;
    if let Some((format, options)) = named.get(name) {
        name = format;
        for (key, node) in options.as_map().unwrap_or_default().iter().filter(|(key, _)| key != "id") {
            let items = node.as_list().unwrap_or(std::slice::from_ref(node));
            let text = Vec::from_iter(items.iter().filter_map(Node::as_text).cloned()).join(",");
            match environment.properties.resolve(&text) {
                Ok(value) => settings.push_option(key.clone(), value),
                Err(Unresolved::Invalid(problem)) => return Err(problem),
                // Routes with hidden values are only checked, never run.
                Err(Unresolved::Hidden) => {}
            }
        }
    } else if let Some((_, format, library)) = LIBRARY_NAMES.iter().find(|it| it.0.eq_ignore_ascii_case(name))
    {
        name = format;
        library.iter().for_each(|library| settings.push_option("library", *library));
    }
    for (key, value) in endpoint.undescribed().filter(|(key, _)| key != "operation") {
        settings.push_option(key.clone(), value.clone());
    }
    let format = components.data_format(name)?;
    // Camel's options that the format does not describe are judged as they are in a step.
    let owner = Owner::element(format.shape());
    for (key, value) in settings.options().to_vec() {
        match owner.verdict(&key, Some(&value)).filter(|_| format.shape().field(&key).is_none()) {
            Some(Verdict::Refused(problem)) => return Err(problem),
            Some(_) => settings.remove_options(|name| key == name),
            None => {}
        }
    }
    let marshaller = format.marshaller(&Endpoint::new(&settings, format.shape(), false, environment)?)?;
    Ok(Box::new(Conversion::new(marshaller, direction)))
}

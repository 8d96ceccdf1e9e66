//! Reads a port's operations from its binding, its port type and their messages.

use sarban_engine::{ExceptionType, Problem, Text};

use super::port::Port;
use super::{DeclaredFault, Operation, Wsdl, java, name_of, wsdl_children};
use crate::cxf::fault::SOAP_FAULT;
use crate::cxf::lacking;
use crate::cxf::schema::{Compiler, Element, Part};
use crate::cxf::xml::{Name, Node, elements};

/// Reads the operations of `port`. `package` overrides the Java package of the faults' exceptions, which is
/// otherwise derived from their namespace.
pub(super) fn read<'a>(
    wsdl: Wsdl<'a>,
    port: &Port<'a>,
    package: Option<&str>,
    compiler: &mut Compiler<'a>,
) -> Result<Vec<Operation>, Problem> {
    port.refuse_extensions(wsdl)?;
    let mut reader = Reader { wsdl, port, package, compiler };
    wsdl_children(port.binding, "operation").map(|bound| reader.operation(bound)).collect()
}

struct Reader<'r, 'a> {
    wsdl: Wsdl<'a>,
    port: &'r Port<'a>,
    package: Option<&'r str>,
    compiler: &'r mut Compiler<'a>,
}

/// What an input or an output has in the SOAP body.
struct Body {
    parts: Vec<Element>,
    /// The namespace of the wrapper element in the rpc style.
    namespace: Text,
}

impl<'a> Reader<'_, 'a> {
    fn operation(&mut self, bound: Node<'a>) -> Result<Operation, Problem> {
        let (wsdl, name) = (self.wsdl, bound.attribute("name").unwrap_or_default());
        let operations = || wsdl_children(self.port.port_type, "operation");
        let declared = match Vec::from_iter(operations().filter(|it| it.attribute("name") == Some(name)))[..]
        {
            [declared] => declared,
            [] => {
                let known = operations().filter_map(|it| it.attribute("name"));
                return Err(wsdl.at(bound, Problem::unknown("operation", name, known)));
            }
            [.., last] => return Err(wsdl.at(last, lacking(format_args!("two operations called `{name}`")))),
        };
        let setting = |parent, element, attribute| self.soap(parent, element).next()?.attribute(attribute);
        let is_rpc = setting(bound, "operation", "style").or(setting(self.port.binding, "binding", "style"))
            == Some("rpc");
        let soap_action = setting(bound, "operation", "soapAction").unwrap_or_default().into();
        let Some(input) = self.body(declared, bound, "input")? else {
            return Err(
                wsdl.at(declared, lacking(format_args!("an operation with no input, as `{name}` is")))
            );
        };
        let output = self.body(declared, bound, "output")?;

        let is_named_so = matches!(&input.parts[..], [only] if only.name.local == name);
        let is_wrapped = !is_rpc
            && is_named_so
            && std::iter::once(&input)
                .chain(&output)
                .all(|body| self.compiler.unwrapped(&body.parts).is_some());
        let mut arguments = |body: Body, ending: &str| {
            let wrapper = is_rpc.then(|| Name::new(&body.namespace, &format!("{name}{ending}")));
            let unwrapped = self.compiler.unwrapped(&body.parts).filter(|_| is_wrapped);
            unwrapped.unwrap_or_else(|| self.compiler.parts(wrapper, body.parts))
        };
        let (input, output) = (arguments(input, ""), output.map(|output| arguments(output, "Response")));

        let headers =
            wsdl_children(bound, "input").flat_map(|input| self.soap(input, "header")).map(|header| {
                let mut parts = wsdl_children(wsdl.follow(header, "message", "message")?, "part");
                let part = parts.find(|part| part.attribute("name") == header.attribute("part"));
                Ok(part.and_then(|part| Some(Name::resolve(part.attribute("element")?, part))))
            });
        let headers = headers.filter_map(Result::transpose).collect::<Result<_, Problem>>()?;
        let action =
            wsdl_children(declared, "input").flat_map(|it| it.attributes()).find(|it| it.name() == "Action");
        Ok(Operation {
            name: name.into(),
            soap_action,
            addressed_action: action.map(|action| action.value().into()),
            is_rpc,
            input,
            output,
            headers,
            faults: wsdl_children(declared, "fault")
                .map(|fault| self.fault(fault))
                .collect::<Result<_, _>>()?,
        })
    }

    /// `direction` is `input` or `output`. The parts that the binding puts in SOAP headers are left out.
    fn body(
        &mut self,
        declared: Node<'a>,
        bound: Node<'a>,
        direction: &'static str,
    ) -> Result<Option<Body>, Problem> {
        let Some(declared) = wsdl_children(declared, direction).next() else { return Ok(None) };
        let (message, bound) =
            (self.wsdl.follow(declared, "message", "message")?, wsdl_children(bound, direction).next());
        let body = bound.and_then(|bound| self.soap(bound, "body").next());
        if let Some(body) = body.filter(|body| body.attribute("use") == Some("encoded")) {
            let help = "with dataFormat=RAW, envelopes pass through as they are";
            return Err(self.wsdl.at(body, lacking("rpc/encoded").help(help)));
        }
        let headers = bound.into_iter().flat_map(|bound| self.soap(bound, "header"));
        let own_headers =
            headers.filter(|it| self.wsdl.follow(*it, "message", "message").is_ok_and(|it| it == message));
        let in_headers = Vec::from_iter(own_headers.map(|header| header.attribute("part")));
        let listed = body.and_then(|body| body.attribute("parts"));
        let parts = wsdl_children(message, "part").filter(|part| match listed {
            Some(listed) => listed.split_whitespace().any(|name| Some(name) == part.attribute("name")),
            None => !in_headers.contains(&part.attribute("name")),
        });
        let parts = parts.map(|part| self.part(part)).collect::<Result<_, _>>()?;
        let namespace = body.and_then(|body| body.attribute("namespace")).map(Text::from);
        Ok(Some(Body {
            parts,
            namespace: namespace.unwrap_or_else(|| name_of(self.port.port_type).namespace),
        }))
    }

    fn part(&mut self, node: Node<'a>) -> Result<Element, Problem> {
        let resolve = |attribute| node.attribute(attribute).map(|name| Name::resolve(name, node));
        let part = match (resolve("element"), resolve("type")) {
            (Some(element), _) => Part::Element(element),
            (None, Some(kind)) => Part::Typed { name: name_of(node).local, kind },
            (None, None) => {
                return Err(self.wsdl.at(node, Problem::invalid("a part needs `element` or `type`")));
            }
        };
        self.compiler.element(&part).map_err(|problem| self.wsdl.at(node, problem))
    }

    fn fault(&mut self, node: Node<'a>) -> Result<DeclaredFault, Problem> {
        let message = self.wsdl.follow(node, "message", "message")?;
        let part = wsdl_children(message, "part").next();
        let part =
            part.ok_or_else(|| self.wsdl.at(message, Problem::invalid("a fault's message needs a part")))?;
        let Name { namespace, local } = name_of(message);
        let class = java::class_name(&local);
        let is_taken = self.compiler.type_names(&namespace).any(|name| java::class_name(name) == class);
        let package = self.package.map_or_else(|| java::package(&namespace), String::from);
        let class = format!("{package}.{class}{}", if is_taken { "_Exception" } else { "" });
        Ok(DeclaredFault {
            name: name_of(node).local,
            detail: self.part(part)?,
            exception: ExceptionType::named(SOAP_FAULT).subtype(&class),
        })
    }

    /// The child elements called `name` in the namespace of the SOAP binding.
    fn soap(&self, parent: Node<'a>, name: &'static str) -> impl Iterator<Item = Node<'a>> + use<'a> {
        let namespace = self.port.version.binding_namespace();
        elements(parent).filter(move |node| node.has_tag_name((namespace, name)))
    }
}

//! Descriptions of what may be written.

/// A step, language or other construct, and the options that it takes.
#[derive(Debug)]
pub struct Shape {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub doc: &'static str,
    /// In groups, so that shapes can share some.
    pub groups: &'static [&'static [Field]],
    /// The option that a single value stands for: `to: log:a` is `to: {uri: log:a}`.
    pub shorthand: Option<&'static str>,
    /// Options that Camel has here and Sarban lacks, apart by spaces.
    pub lacking: &'static str,
}

impl Shape {
    pub const fn new(name: &'static str, doc: &'static str, groups: &'static [&'static [Field]]) -> Self {
        Self { name, aliases: &[], doc, groups, shorthand: None, lacking: "" }
    }

    pub const fn aliases(mut self, aliases: &'static [&'static str]) -> Self {
        self.aliases = aliases;
        self
    }

    pub const fn shorthand(mut self, field: &'static str) -> Self {
        self.shorthand = Some(field);
        self
    }

    pub const fn lacking(mut self, names: &'static str) -> Self {
        self.lacking = names;
        self
    }

    pub fn fields(&self) -> impl Iterator<Item = &'static Field> + Clone + use<> {
        self.groups.iter().copied().flatten()
    }

    pub fn field(&self, written: &str) -> Option<&'static Field> {
        self.fields().find(|field| spells(written, field.name, field.aliases))
    }

    pub(crate) fn data_format_field(&self) -> Option<&'static Field> {
        self.fields().find(|field| matches!(field.kind, Kind::DataFormat))
    }

    pub fn is_called(&self, written: &str) -> bool {
        spells(written, self.name, self.aliases)
    }
}

/// One option.
#[derive(Debug)]
pub struct Field {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub kind: Kind,
    pub doc: &'static str,
    /// As a user would write it. The engine reads its defaults from here.
    pub default: Option<&'static str>,
    pub required: bool,
}

impl Field {
    pub const fn new(name: &'static str, kind: Kind, doc: &'static str) -> Self {
        Self { name, aliases: &[], kind, doc, default: None, required: false }
    }

    /// A switch that is off unless given.
    pub const fn flag(name: &'static str, doc: &'static str) -> Self {
        Self::new(name, Kind::Flag, doc).default("false")
    }

    pub const fn aliases(mut self, aliases: &'static [&'static str]) -> Self {
        self.aliases = aliases;
        self
    }

    pub const fn default(mut self, value: &'static str) -> Self {
        self.default = Some(value);
        self
    }

    pub const fn required(mut self) -> Self {
        self.required = true;
        self
    }
}

/// What an option holds. Each single value may also be a `{{placeholder}}`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Kind {
    Text,
    Flag,
    Integer,
    Number,
    Duration,
    /// One text or a list of them.
    Texts,
    /// Names with values, as a map or as a list of `{key, value}`.
    Pairs,
    /// An expression whose language stands among the options (`simple: ...`) or below this one.
    Expression,
    /// An expression below this option, or a single value that stands for a constant.
    SubExpression,
    One(&'static Shape),
    Many(&'static Shape),
    Steps,
    /// A data format, whose name stands among the options: `json: {...}`.
    DataFormat,
}

/// Whether `written` is the name or an alias, in camelCase or kebab-case.
pub(crate) fn spells(written: &str, name: &str, aliases: &[&str]) -> bool {
    let camel_case = || {
        let mut words = written.split('-');
        let first = words.next().unwrap_or_default().chars();
        first.chain(words.flat_map(|word| {
            let mut letters = word.chars();
            let initial = letters.next().map_or('-', |letter| letter.to_ascii_uppercase());
            std::iter::once(initial).chain(letters)
        }))
    };
    std::iter::once(&name).chain(aliases).any(|known| *known == written || known.chars().eq(camel_case()))
}

/// Whether `written` is among names that stand apart by spaces.
pub(crate) fn is_listed(written: &str, names: &str) -> bool {
    names.split_whitespace().any(|name| spells(written, name, &[]))
}

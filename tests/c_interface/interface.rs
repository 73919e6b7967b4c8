//! The header as data, from which the hosts' declarations are generated and against which the
//! bindings are checked.

/// What opens a section in the header, before its title.
pub const SECTION_MARK: &str = "// ==== ";

/// A constant, a type or a function.
pub struct Item {
    /// The title of its section.
    pub section: String,
    /// The comment and the code, as they stand in the header.
    pub text: String,
    /// The code on one line.
    pub code: String,
    /// Without the prefix.
    pub name: String,
    pub kind: Kind,
}

pub enum Kind {
    Constant {
        value: String,
    },
    Handle,
    /// A name for `int32_t`.
    Enumeration,
    Callback,
    Function {
        result: String,
        parameters: Vec<Parameter>,
    },
}

pub struct Parameter {
    pub c_type: String,
    pub name: String,
}

pub struct Interface {
    pub items: Vec<Item>,
}

pub fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The type and the name in a text like `const char *order`.
fn typed_name(text: &str) -> (&str, &str) {
    let (c_type, name) = text.split_at(text.trim_end_matches(is_in_name).len());
    (c_type.trim(), name)
}

/// The full name and the kind of what `code` declares, if anything.
fn declared_by(code: &str) -> Option<(&str, Kind)> {
    if let Some(definition) = code.strip_prefix("#define ") {
        let (name, value) = definition.split_once(' ').filter(|_| !code.contains("#include"))?;
        return Some((name, Kind::Constant { value: value.into() }));
    }
    let code = code.strip_suffix(';')?;
    if let Some(definition) = code.strip_prefix("typedef ") {
        if let Some((_, rest)) = definition.split_once("(*") {
            return Some((rest.split_once(')')?.0, Kind::Callback));
        }
        let (meaning, name) = typed_name(definition);
        assert!(meaning == "int32_t" || meaning.starts_with("struct "), "unknown type: {code}");
        return Some((name, if meaning == "int32_t" { Kind::Enumeration } else { Kind::Handle }));
    }
    let (head, list) = code.strip_suffix(')')?.split_once('(')?;
    let parameters = list.split(", ").filter(|&text| text != "void").map(typed_name);
    let parameters =
        parameters.map(|(c_type, name)| Parameter { c_type: c_type.into(), name: name.into() });
    let (result, name) = typed_name(head);
    Some((name, Kind::Function { result: result.into(), parameters: parameters.collect() }))
}

impl Interface {
    /// Reads a header in which blank lines separate the items.
    pub fn of(header: &str) -> Self {
        let (mut items, mut section) = (Vec::new(), "");
        for text in header.split("\n\n") {
            if let Some(title) = text.strip_prefix(SECTION_MARK) {
                section = title.split(" =").next().unwrap();
            }
            let lines = text.lines().filter(|line| !line.starts_with("//")).map(str::trim);
            let code = Vec::from_iter(lines).join(" ");
            let Some((name, kind)) = declared_by(&code) else { continue };
            let name = name.strip_prefix("idealift_").or(name.strip_prefix("IDEALIFT_"));
            let name = name.unwrap_or_else(|| panic!("no prefix: {code}")).into();
            items.push(Item { section: section.into(), text: text.into(), code, name, kind });
        }
        Self { items }
    }

    /// The name, the type of the result and the parameters of each function.
    pub fn functions(&self) -> impl Iterator<Item = (&str, &str, &[Parameter])> {
        self.items.iter().filter_map(|item| match &item.kind {
            Kind::Function { result, parameters } => Some((&*item.name, &**result, &**parameters)),
            _ => None,
        })
    }

    pub fn handles(&self) -> impl Iterator<Item = &str> {
        self.items.iter().filter(|item| matches!(item.kind, Kind::Handle)).map(|item| &*item.name)
    }

    /// The name and the value of each constant whose comment starts with `word`.
    pub fn constants(&self, word: &str) -> impl Iterator<Item = (&str, &str)> {
        let start = format!("// {word}");
        self.items.iter().filter_map(move |item| match &item.kind {
            Kind::Constant { value } if item.text.starts_with(&start) => {
                Some((&*item.name, &**value))
            }
            _ => None,
        })
    }

    /// `code` with `int32_t` for each of its other names, which is all that a linker knows of them.
    pub fn resolved(&self, code: &str) -> String {
        let is_enumeration = |word: &str| {
            let name = word.strip_prefix("idealift_");
            let mut named = self.items.iter().filter(|item| Some(&*item.name) == name);
            named.any(|item| matches!(item.kind, Kind::Enumeration))
        };
        let resolve = |piece: &str| {
            let word = piece.trim_end_matches(|character| !is_in_name(character));
            if is_enumeration(word) { piece.replace(word, "int32_t") } else { piece.to_owned() }
        };
        code.split_inclusive(|character| !is_in_name(character)).map(resolve).collect()
    }
}

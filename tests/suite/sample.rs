//! Makes instances of an XSD, the project's or a published one, and writes them in clean or sloppy forms.

use roxmltree::{Document, Node};

const ANNOTATIONS: &str = "urn:mcptt-codec:annotations";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tag {
    pub namespace: String,
    pub name: String,
    /// Namespace, name and value.
    pub attributes: Vec<[String; 3]>,
    pub text: String,
    pub children: Vec<Tag>,
}

/// The decisions that an instance needs.
pub trait Choices {
    /// How often a particle or attribute occurs.
    fn count(&mut self, min: usize, max: usize, depth: usize) -> usize;
    /// Which of these elements or enumeration values to take.
    fn pick(&mut self, parent: &Tag, options: &[&str], is_element: bool) -> usize;
    /// A value of the type with this name, or `None` to go by the type that it is derived from.
    fn value(&mut self, type_name: &str, is_sensitive: bool) -> Option<String>;
}

pub struct Schemas<'a>(pub Vec<Document<'a>>);

type Xs<'a> = Node<'a, 'a>;

fn kind<'a>(node: Xs<'a>) -> &'a str {
    node.tag_name().name()
}

/// The attribute in no namespace, which an annotation of the same name must not stand in for.
pub fn get<'a>(node: Xs<'a>, name: &str) -> Option<&'a str> {
    node.attributes()
        .find(|it| it.namespace().is_none() && it.name() == name)
        .map(|it| it.value().trim())
}

fn local(name: &str) -> &str {
    name.rsplit(':').next().unwrap()
}

fn target<'a>(node: Xs<'a>) -> Option<&'a str> {
    get(node.document().root_element(), "targetNamespace")
}

impl<'a> Schemas<'a> {
    pub fn parse(texts: &'a [String]) -> Self {
        Self(
            texts
                .iter()
                .map(|text| Document::parse(text).unwrap())
                .collect(),
        )
    }

    pub fn globals(&self) -> impl Iterator<Item = Xs<'_>> {
        self.0
            .iter()
            .flat_map(|document| document.root_element().children())
            .filter(|node| get(*node, "name").is_some())
    }

    fn resolve<'s>(&'s self, from: Xs<'s>, name: &str, kinds: &[&str]) -> Option<Xs<'s>> {
        let prefix = name.split_once(':').map(|(prefix, _)| prefix);
        let namespace = if prefix == Some("xml") {
            Some(roxmltree::NS_XML_URI)
        } else {
            from.lookup_namespace_uri(prefix)
        };
        let named = || {
            self.globals().filter(|global| {
                kinds.contains(&kind(*global)) && get(*global, "name") == Some(local(name))
            })
        };
        let is_built_in = namespace == Some("http://www.w3.org/2001/XMLSchema") && prefix.is_some();
        named()
            .find(|global| target(*global) == namespace)
            .or_else(|| named().find(|global| !is_built_in && target(*global).is_none()))
    }

    /// `namespace` is that of an included schema's elements.
    pub fn element(
        &self,
        usage: Xs<'_>,
        namespace: &str,
        choices: &mut dyn Choices,
        depth: usize,
    ) -> Tag {
        let declaration = get(usage, "ref").map_or(usage, |name| {
            self.resolve(usage, name, &["element"]).unwrap()
        });
        let (namespace, name) = (
            target(declaration).unwrap_or(namespace).to_owned(),
            get(declaration, "name").unwrap().to_owned(),
        );
        let mut tag = Tag {
            namespace,
            name,
            ..Tag::default()
        };
        self.typed(declaration, "type", &mut tag, choices, depth);
        tag
    }

    fn typed(
        &self,
        from: Xs<'_>,
        attribute: &str,
        tag: &mut Tag,
        choices: &mut dyn Choices,
        depth: usize,
    ) {
        if let Some(fixed) = get(from, "fixed") {
            return fixed.clone_into(&mut tag.text);
        }
        let protect = from.attribute((ANNOTATIONS, "protect"));
        let before = tag.clone();
        match get(from, attribute).map(|name| {
            (
                name,
                self.resolve(from, name, &["complexType", "simpleType"]),
            )
        }) {
            Some((name, global)) => match choices.value(local(name), false) {
                Some(value) => tag.text = value,
                None => self.content(
                    global.unwrap_or_else(|| panic!("no value for {name}")),
                    tag,
                    choices,
                    depth,
                ),
            },
            None => self.content(from, tag, choices, depth),
        }
        if protect.is_some_and(|level| level != "exposed") && *tag != before {
            tag.mark_secret(choices);
        }
    }

    fn content(&self, parent: Xs<'_>, tag: &mut Tag, choices: &mut dyn Choices, depth: usize) {
        for child in parent.children().filter(Node::is_element) {
            self.construct(child, tag, choices, depth);
        }
    }

    fn construct(&self, node: Xs<'_>, tag: &mut Tag, choices: &mut dyn Choices, depth: usize) {
        let number = |name| get(node, name).map_or(1, |count| count.parse().unwrap_or(usize::MAX));
        let (min, max) = (number("minOccurs"), number("maxOccurs"));
        match kind(node) {
            "element" => (0..choices.count(min, max, depth)).for_each(|_| {
                tag.children
                    .push(self.element(node, &tag.namespace.clone(), choices, depth + 1))
            }),
            "sequence" => (0..choices.count(min, max.min(1), depth))
                .for_each(|_| self.content(node, tag, choices, depth)),
            "choice" => {
                let options: Vec<_> = node
                    .children()
                    .filter(|it| ["element", "sequence", "choice"].contains(&kind(*it)))
                    .collect();
                let names: Vec<_> = options
                    .iter()
                    .map(|it| get(*it, "name").unwrap_or(""))
                    .collect();
                for _ in 0..choices.count(min, max, depth) {
                    let picked = choices.pick(tag, &names, true);
                    self.construct(options[picked], tag, choices, depth);
                }
            }
            "attribute"
                if choices.count(usize::from(get(node, "use") == Some("required")), 1, 0) == 1 =>
            {
                let declaration = get(node, "ref").map_or(node, |name| {
                    self.resolve(node, name, &["attribute"]).unwrap()
                });
                let mut value = Tag {
                    name: get(declaration, "name").unwrap().to_owned(),
                    ..Tag::default()
                };
                match (value.name.as_str(), get(declaration, "type").map(local)) {
                    ("lang", _) => value.text = "en".to_owned(),
                    (_, Some("Protection" | "protectionType")) => value.text = "Normal".to_owned(),
                    _ => self.typed(declaration, "type", &mut value, choices, depth),
                }
                let namespace = target(declaration)
                    .filter(|_| declaration != node)
                    .unwrap_or("");
                tag.attributes
                    .push([namespace.to_owned(), value.name, value.text]);
            }
            "restriction" if node.children().any(|it| kind(it) == "enumeration") => {
                let values: Vec<_> = node.children().filter_map(|it| get(it, "value")).collect();
                tag.text = values[choices.pick(tag, &values, false)].to_owned();
            }
            "restriction" if get(node, "base").map(local) == Some("anyType") => {
                self.content(node, tag, choices, depth)
            }
            "restriction" | "extension" => {
                self.typed(node, "base", tag, choices, depth);
                self.content(node, tag, choices, depth);
            }
            "list" => self.typed(node, "itemType", tag, choices, depth),
            "complexType" | "simpleType" | "simpleContent" | "complexContent" => {
                self.content(node, tag, choices, depth)
            }
            _ => {}
        }
    }
}

pub fn escape(text: &str) -> String {
    text.chars()
        .map(|c| {
            if c.is_alphanumeric() || "-:@./".contains(c) {
                c.to_string()
            } else {
                format!("&#{};", u32::from(c))
            }
        })
        .collect()
}

impl Tag {
    /// Lets `choices` replace the values that a sender must hide.
    fn mark_secret(&mut self, choices: &mut dyn Choices) {
        if let Some(secret) = choices.value(&self.text, true) {
            self.text = secret;
        }
        self.children
            .iter_mut()
            .for_each(|child| child.mark_secret(choices));
    }

    pub fn parse(xml: &str) -> Self {
        fn convert(node: Xs<'_>) -> Tag {
            let owned = |namespace: Option<&str>| namespace.unwrap_or("").to_owned();
            Tag {
                namespace: owned(node.tag_name().namespace()),
                name: kind(node).to_owned(),
                attributes: node
                    .attributes()
                    .map(|it| {
                        [
                            owned(it.namespace()),
                            it.name().to_owned(),
                            it.value().to_owned(),
                        ]
                    })
                    .collect(),
                text: node
                    .children()
                    .filter(Node::is_text)
                    .filter_map(|it| it.text())
                    .collect(),
                children: node
                    .children()
                    .filter(Node::is_element)
                    .map(convert)
                    .collect(),
            }
        }
        convert(Document::parse(xml).unwrap().root_element())
    }

    #[cfg(feature = "cli")]
    pub fn descendants(&self) -> Vec<&Self> {
        std::iter::once(self)
            .chain(self.children.iter().flat_map(Self::descendants))
            .collect()
    }

    pub fn visit(&mut self, change: &mut dyn FnMut(&mut Self)) {
        change(self);
        self.children
            .iter_mut()
            .for_each(|child| child.visit(change));
    }

    /// Without what carries no value: an empty `anyExt` or parameter list, `type="Normal"`, the attributes' order.
    pub fn normalised(mut self) -> Self {
        self.children = self.children.into_iter().map(Self::normalised).collect();
        self.children.retain(|it| {
            !(it.name == "anyExt" || it.name.ends_with("-Params")) || !it.children.is_empty()
        });
        self.attributes
            .retain(|[_, name, value]| name != "type" || value != "Normal");
        self.attributes.sort();
        self
    }

    /// With every name under a prefix, or none.
    pub fn write(&self, prefixed: bool) -> String {
        let (prefix, declaration) = if prefixed && !self.namespace.is_empty() {
            ("p:", "xmlns:p")
        } else {
            ("", "xmlns")
        };
        let mut out = format!("<{prefix}{} {declaration}='{}'", self.name, self.namespace);
        for (at, [namespace, name, value]) in self.attributes.iter().enumerate() {
            out += &match namespace.as_str() {
                "" => format!(" {name}"),
                roxmltree::NS_XML_URI => format!(" xml:{name}"),
                _ => format!(" xmlns:a{at}='{namespace}' a{at}:{name}"),
            };
            out += &format!("='{}'", escape(value));
        }
        let children: String = self
            .children
            .iter()
            .map(|child| child.write(prefixed))
            .collect();
        format!(
            "{out}>{}{children}</{prefix}{}>",
            escape(&self.text),
            self.name
        )
    }
}

/// A repeatable stream of numbers (SplitMix64).
#[cfg(feature = "cli")]
pub struct Seeded(u64);

#[cfg(feature = "cli")]
impl Seeded {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }
}

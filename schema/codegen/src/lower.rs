//! Resolves the XSDs into structs, enumerations and documents.

use crate::model::{
    Count, Enumeration, Field, Kind, Model, Module, Namespace, Protect, Root, Struct, Type, Wrapper,
};
use crate::xsd::{Files, Target, Xs};
use crate::{Result, names};

mod siblings;

pub fn lower(files: &Files<'_>) -> Result<Model> {
    let mut model = Model::default();
    // A schema that adds to another's module comes after that one.
    let (own, added): (Vec<_>, Vec<_>) = files.0.iter().partition(|schema| !schema.has("module"));
    for schema in own.into_iter().chain(added) {
        let mut module = Module {
            name: module_of(schema),
            doc: schema.need_note("doc")?.to_owned(),
            feature: schema.note("feature").map(str::to_owned),
            ..Module::default()
        };
        module.sources.push(schema.file.to_owned());
        for global in schema.children() {
            match global.kind() {
                "complexType" if !global.has("wrapper") => {
                    module.structs.push(structure(files, global)?)
                }
                "simpleType" => module.enumerations.extend(enumeration(global)?),
                "element" if global.has("media-type") => {
                    module
                        .documents
                        .push(root(files, global, global.need_note("media-type")?)?)
                }
                "element" if global.has("standalone") => {
                    module
                        .standalone
                        .push(root(files, global, "application/xml")?)
                }
                _ => {}
            }
        }
        let irregular: Vec<_> = schema
            .words("irregular")
            .filter_map(|pair| pair.split_once('='))
            .collect();
        siblings::add_documents(&mut module, schema.words("siblings"), &irregular);
        match model
            .modules
            .iter_mut()
            .find(|known| known.name == module.name)
        {
            Some(known) => {
                known.sources.extend(module.sources);
                known.structs.extend(module.structs);
                known.enumerations.extend(module.enumerations);
            }
            None if module.structs.is_empty() => {}
            None => model.modules.push(module),
        }
    }
    let roots = model.modules.iter().flat_map(Module::roots);
    model.namespaces = roots
        .flat_map(|root| crate::rules::namespaces(&model, root))
        .collect();
    Ok(model)
}

fn root<'a>(files: &Files<'a>, element: Xs<'a>, media_type: &str) -> Result<Root> {
    Ok(Root {
        media_type: media_type.to_owned(),
        other_media_types: element
            .words("other-media-types")
            .map(str::to_owned)
            .collect(),
        element: field(files, element, Kind::Element)?,
        namespace: namespace_of(element)?,
        has_selectors: element.schema().has("selectors"),
        keeps_octets: element.has("keeps-octets"),
    })
}

fn module_of(construct: Xs<'_>) -> String {
    construct
        .schema()
        .note("module")
        .unwrap_or(construct.file)
        .replace('-', "_")
}

fn namespace_of(construct: Xs<'_>) -> Result<Namespace> {
    let schema = construct.schema();
    Ok(Namespace {
        constant: names::constant(schema.file),
        name: schema.need("targetNamespace")?.to_owned(),
        prefix: schema.note("prefix").unwrap_or_default().to_owned(),
        misspelt: schema.words("misspelt").map(str::to_owned).collect(),
    })
}

fn release(construct: Xs<'_>, annotation: &str) -> Result<Option<&'static str>> {
    let known = |version| match version {
        "18.8" => Ok("Release::V18_8"),
        "18.13" => Ok("Release::V18_13"),
        "20.0" => Ok("Release::V20_0"),
        _ => Err(construct.error("unknown release")),
    };
    construct.note(annotation).map(known).transpose()
}

fn enumeration(simple: Xs<'_>) -> Result<Option<Enumeration>> {
    let mut values = Vec::new();
    for value in simple
        .all("restriction")
        .flat_map(|restriction| restriction.all("enumeration"))
    {
        let text = value.need("value")?;
        let variant = value
            .note("variant")
            .map_or_else(|| names::pascal(text), str::to_owned);
        values.push((variant, text.to_owned(), release(value, "since")?));
    }
    if values.is_empty() {
        return Ok(None);
    }
    let (name, doc) = (
        simple.need("name")?.to_owned(),
        simple.need_note("doc")?.to_owned(),
    );
    Ok(Some(Enumeration {
        name,
        doc,
        closed: !simple.has("open"),
        values,
    }))
}

fn structure<'a>(files: &Files<'a>, complex: Xs<'a>) -> Result<Struct> {
    let extension = complex
        .first("simpleContent")
        .and_then(|content| content.first("extension"));
    let attributes = extension.unwrap_or(complex).all("attribute");
    let mut fields: Vec<_> = attributes
        .map(|attribute| field(files, attribute, Kind::Attribute))
        .collect::<Result<_>>()?;
    if let Some(extension) = extension {
        fields.push(field(files, extension, Kind::Text)?);
    }
    let (mut foreign, mut has_any_ext, mut open) = (None, false, false);
    for particle in complex.all("sequence").flat_map(Xs::children) {
        match particle.kind() {
            "any" => {
                open = particle.get("namespace").is_none();
                foreign = Some(if has_any_ext {
                    "Foreign::Last".to_owned()
                } else {
                    format!("Foreign::Before({})", fields.len())
                });
                fields.extend(beside(files, particle)?);
            }
            _ if has_any_ext => return Err(particle.error("only xs:any may follow anyExt")),
            "choice" if particle.occurs()?.1 == Some(1) => {
                for element in particle.all("element") {
                    let mut alternative = field(files, element, Kind::Element)?;
                    alternative.modifiers.push("alternative()".to_owned());
                    fields.push(alternative);
                }
            }
            "choice" => {
                foreign = particle
                    .first("any")
                    .map(|_| "Foreign::Anywhere".to_owned());
                fields.push(choice(files, particle)?);
            }
            _ if particle.get("name") == Some("anyExt") => {
                has_any_ext = true;
                for member in members(particle) {
                    fields.push(field(files, member, Kind::InAnyExt)?);
                }
            }
            _ => fields.extend(siblings::with_fields(
                field(files, particle, Kind::Element)?,
                particle.words("siblings"),
            )),
        }
    }
    if complex.get("mixed") == Some("true") {
        let (rust, doc, value) = (
            "content".into(),
            "The text and elements, exactly.".into(),
            plain("Node"),
        );
        fields.push(Field {
            rust,
            doc,
            value,
            json: "#content".into(),
            kind: Kind::Mixed,
            count: Count::Many,
            ..Field::default()
        });
    }
    name_keys(&mut fields).map_err(|cause| complex.error(&cause))?;
    let before_members = fields
        .iter()
        .filter(|field| field.kind != Kind::InAnyExt)
        .count();
    let foreign = if complex.has("unordered") {
        Some("Foreign::Anywhere".to_owned())
    } else {
        foreign
    };
    let foreign = foreign.unwrap_or_else(|| format!("Foreign::Before({before_members})"));
    let (name, doc) = (
        complex.need("name")?.to_owned(),
        complex.need_note("doc")?.to_owned(),
    );
    Ok(Struct {
        name,
        doc,
        fields,
        foreign,
        has_any_ext,
        open,
    })
}

/// The typed form of a global element that mixed content may hold.
fn beside<'a>(files: &Files<'a>, wildcard: Xs<'a>) -> Result<Option<Field>> {
    let Some(name) = wildcard.note("beside") else {
        return Ok(None);
    };
    let Target::Global(global) = files.resolve_name(wildcard, name, &["element"])? else {
        return Err(wildcard.error("mc:beside does not name one of the project's elements"));
    };
    Ok(Some(Field {
        count: Count::Optional,
        min: 0,
        namespace: Some(namespace_of(global)?),
        modifiers: vec!["beside()".to_owned()],
        ..field(files, global, Kind::Element)?
    }))
}

fn members(any_ext: Xs<'_>) -> impl Iterator<Item = Xs<'_>> {
    any_ext
        .all("complexType")
        .flat_map(|complex| complex.all("sequence"))
        .flat_map(Xs::children)
}

/// Where two fields have one XML name, the later takes its prefix into its JSON key.
fn name_keys(fields: &mut [Field]) -> Result<()> {
    for at in 0..fields.len() {
        let (earlier, [field, ..]) = fields.split_at_mut(at) else {
            break;
        };
        let is_taken = |key: &str| earlier.iter().any(|other| other.json == key);
        if let Some(namespace) = field
            .namespace
            .as_ref()
            .filter(|namespace| is_taken(&field.json) || namespace.prefix == "xml")
        {
            field.json = format!("{}:{}", namespace.prefix, field.xml);
        }
        if is_taken(&field.json) || field.doc.is_empty() {
            return Err(format!(
                "`{}` needs an mc:key of its own, or an mc:doc",
                field.xml
            ));
        }
    }
    Ok(())
}

fn choice<'a>(files: &Files<'a>, choice: Xs<'a>) -> Result<Field> {
    if choice.occurs()? != (0, None) {
        return Err(choice.error("a choice that repeats must be optional and unbounded"));
    }
    let variants = choice.all("element").map(|element| {
        Ok(Field {
            min: 0,
            ..field(files, element, Kind::Element)?
        })
    });
    let rust = choice.need_note("field")?.to_owned();
    Ok(Field {
        json: rust.clone(),
        rust,
        doc: choice.need_note("doc")?.to_owned(),
        kind: Kind::Choice(variants.collect::<Result<_>>()?),
        count: Count::Many,
        value: Type {
            module: module_of(choice),
            name: choice.need_note("enum")?.to_owned(),
        },
        modifiers: release(choice, "repeats-since")?
            .iter()
            .map(|release| format!("repeats_since({release})"))
            .collect(),
        ..Field::default()
    })
}

/// `usage` is an element, an attribute or the extension of simple content. It may refer to a global one.
fn field<'a>(files: &Files<'a>, usage: Xs<'a>, kind: Kind) -> Result<Field> {
    let declaration = match usage
        .get("ref")
        .map(|_| files.resolve(usage, "ref", &[usage.kind()]))
        .transpose()?
    {
        Some(Target::Global(global)) => global,
        Some(Target::BuiltIn(_)) => {
            return Err(usage.error("the reference is not to one of the project's schemas"));
        }
        None => usage,
    };
    if declaration.first("complexType").is_some() {
        return Err(declaration.error("only anyExt may have an anonymous type"));
    }
    let is_text = kind == Kind::Text;
    let xml = if is_text {
        ""
    } else {
        declaration.need("name")?
    };
    let (min, max) = if is_text {
        (0, Some(1))
    } else {
        usage.occurs()?
    };
    let count = match (min, max) {
        (0, Some(1)) if !is_text && !usage.has("implied") => Count::Optional,
        (_, Some(1)) if usage.has("lenient") => Count::Optional,
        (_, Some(1)) => Count::One,
        _ => Count::Many,
    };
    let plural = if count == Count::Many { "s" } else { "" };
    let mut field = Field {
        xml: xml.to_owned(),
        misspelt: usage.note("misspelt").map(str::to_owned),
        rust: usage
            .note("field")
            .map_or_else(|| names::field(xml) + plural, str::to_owned),
        json: usage
            .note("key")
            .unwrap_or(if is_text { "#text" } else { xml })
            .to_owned(),
        doc: declaration.note("doc").unwrap_or_default().to_owned(),
        kind,
        count,
        min,
        max: max.filter(|_| count == Count::Many),
        namespace: usage
            .get("ref")
            .map(|_| namespace_of(declaration))
            .transpose()?,
        protect: protect(declaration)?,
        typed: usage.has("typed"),
        carries_body: usage.has("body"),
        boxed: usage.has("boxed"),
        vital: usage.has("vital"),
        clear: usage.has("clear"),
        ..Field::default()
    };
    let flags = ["lenient", "adopts", "verbatim"]
        .into_iter()
        .filter(|flag| usage.has(flag));
    field
        .modifiers
        .extend(flags.map(|flag| format!("{flag}()")));
    field
        .modifiers
        .extend(usage.note("empty").map(|value| format!("empty({value:?})")));
    field
        .modifiers
        .extend(release(usage, "since")?.map(|release| format!("since({release})")));
    give_type(
        files,
        &mut field,
        declaration,
        if is_text { "base" } else { "type" },
    )?;
    if let Some(wrapper) = &mut field.wrapper {
        wrapper.since = release(usage, "wrapped-since")?;
    }
    Ok(field)
}

fn protect(declaration: Xs<'_>) -> Result<Option<Protect>> {
    let known = |level| match level {
        "required" => Ok(Protect::Required),
        "encrypt" => Ok(Protect::Encrypt),
        "exposed" => Ok(Protect::Exposed),
        _ => Err(declaration.error("mc:protect is required, encrypt or exposed")),
    };
    declaration.note("protect").map(known).transpose()
}

fn plain(name: &str) -> Type {
    Type {
        module: String::new(),
        name: name.to_owned(),
    }
}

fn give_type<'a>(
    files: &Files<'a>,
    field: &mut Field,
    from: Xs<'a>,
    attribute: &str,
) -> Result<()> {
    let global = match files.resolve(from, attribute, &["complexType", "simpleType"])? {
        Target::Global(global) => global,
        Target::BuiltIn(name) => {
            field.value = plain(
                built_in(name).ok_or_else(|| from.error(&format!("xs:{name} is not supported")))?,
            );
            field.modifiers.extend(
                (name == "positiveInteger").then(|| "range((1, u64::MAX as i128))".to_owned()),
            );
            return Ok(());
        }
    };
    if global.has("wrapper") {
        return give_wrapper(files, field, global);
    }
    match (global.note("rust"), global.first("restriction")) {
        (Some(name), _) => field.value = plain(name),
        (None, Some(restriction)) if restriction.first("enumeration").is_none() => {
            let bound = |facet| {
                restriction
                    .first(facet)
                    .ok_or_else(|| restriction.error("a bound is missing"))?
                    .need("value")
            };
            field.modifiers.push(format!(
                "range(({}, {}))",
                bound("minInclusive")?,
                bound("maxInclusive")?
            ));
            give_type(files, field, restriction, "base")?;
        }
        _ => {
            field.value = Type {
                module: module_of(global),
                name: global.need("name")?.to_owned(),
            };
            let home = global.schema().get("targetNamespace");
            if global.kind() == "complexType"
                && home.is_some()
                && home != from.schema().get("targetNamespace")
            {
                field.content_namespace = Some(namespace_of(global)?);
            }
        }
    }
    Ok(())
}

/// A wrapper leaves no trace in the model: the field takes the type of its one child.
fn give_wrapper<'a>(files: &Files<'a>, field: &mut Field, wrapper: Xs<'a>) -> Result<()> {
    let children: Vec<_> = wrapper.all("sequence").flat_map(Xs::children).collect();
    let [outer] = children[..] else {
        return Err(wrapper.error("a wrapper has exactly one child"));
    };
    let inner = members(outer).next();
    let child = inner.unwrap_or(outer);
    let always = child.occurs()?.0 == 0;
    if always {
        (field.count, field.min) = (Count::Optional, 0);
    }
    field.protect = field.protect.or(protect(child)?);
    field.wrapper = Some(Wrapper {
        child: child.need("name")?.to_owned(),
        typed: wrapper.first("attribute").is_some(),
        through_any_ext: inner.is_some(),
        always,
        interchangeable: wrapper.note("wrapper") == Some("interchangeable"),
        child_is_protected: child.has("protect"),
        since: None,
    });
    give_type(files, field, child, "type")
}

fn built_in(name: &str) -> Option<&'static str> {
    Some(match name {
        "string" | "decimal" | "hexBinary" => "String",
        "boolean" => "bool",
        "anyURI" => "Uri",
        "dateTime" => "DateTime",
        "byte" => "i8",
        "short" => "i16",
        "integer" => "i64",
        "unsignedByte" => "u8",
        "unsignedShort" => "u16",
        "unsignedInt" => "u32",
        "unsignedLong" | "nonNegativeInteger" | "positiveInteger" => "u64",
        _ => return None,
    })
}

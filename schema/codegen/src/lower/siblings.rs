//! Derives the MCVideo and MCData twins of what is written for MCPTT, by putting their names in its place.

use std::collections::BTreeSet;

use crate::model::{Field, Kind, Module, Namespace, Root, Struct};
use crate::names::{self, for_service};

fn title(service: &str) -> String {
    format!("MC{}", names::pascal(&service["mc".len()..]))
}

fn namespace(original: &Namespace, service: &str) -> Namespace {
    if !original.name.contains("mcptt") {
        return original.clone();
    }
    Namespace {
        constant: format!("{}_{}", service.to_uppercase(), original.constant),
        name: for_service(&original.name, service),
        prefix: for_service(&original.prefix, service),
        misspelt: Vec::new(),
    }
}

/// An extension's element, and its twin in each sibling's namespace.
pub fn with_fields<'a>(field: Field, services: impl Iterator<Item = &'a str>) -> Vec<Field> {
    let twin = |service| Field {
        rust: format!("{service}_{}", field.rust),
        doc: format!("As `{}`, for {}.", field.rust, title(service)),
        namespace: field
            .namespace
            .as_ref()
            .map(|original| namespace(original, service)),
        ..field.clone()
    };
    std::iter::once(field.clone())
        .chain(services.map(twin))
        .collect()
}

/// Adds each sibling's document, and a twin of each type that has the service's name somewhere in it.
///
/// `irregular` has the names that a sibling's annex spells otherwise, each with that spelling.
pub fn add_documents<'a>(
    module: &mut Module,
    services: impl Iterator<Item = &'a str>,
    irregular: &[(&str, &str)],
) {
    let mut differing: BTreeSet<_> = module
        .documents
        .iter()
        .map(|root| root.element.value.name.clone())
        .collect();
    while let Some(next) = module
        .structs
        .iter()
        .find(|found| !differing.contains(&found.name) && differs(&found.fields, &differing))
    {
        differing.insert(next.name.clone());
    }
    let (mut documents, mut structs) = (Vec::new(), Vec::new());
    for service in services {
        documents.extend(module.documents.iter().map(|root| {
            Root {
                media_type: for_service(&root.media_type, service),
                other_media_types: root
                    .other_media_types
                    .iter()
                    .map(|other| for_service(other, service))
                    .collect(),
                element: twin(&root.element, service, &differing),
                namespace: namespace(&root.namespace, service),
                has_selectors: root.has_selectors,
                keeps_octets: root.keeps_octets,
            }
        }));
        structs.extend(
            module
                .structs
                .iter()
                .filter(|original| differing.contains(&original.name))
                .map(|original| Struct {
                    name: names::pascal(service) + &original.name,
                    doc: format!("The {} twin of [`{}`].", title(service), original.name),
                    fields: original
                        .fields
                        .iter()
                        .map(|field| twin(field, service, &differing))
                        .collect(),
                    ..original.clone()
                }),
        );
    }
    for (regular, spelt) in irregular {
        respell(&mut documents, &mut structs, regular, spelt);
    }
    module.documents.extend(documents);
    module.structs.extend(structs);
}

/// The regular media type and the regular name of an element are still read.
fn respell(documents: &mut [Root], structs: &mut [Struct], regular: &str, spelt: &str) {
    let respelt = |name: &mut String| {
        let new = name.replace(regular, spelt);
        (new != *name).then(|| std::mem::replace(name, new))
    };
    for root in documents {
        for other in &mut root.other_media_types {
            respelt(other);
        }
        root.other_media_types.extend(respelt(&mut root.media_type));
        respelt(&mut root.namespace.name);
        respelt(&mut root.element.xml);
    }
    for field in structs.iter_mut().flat_map(|it| &mut it.fields) {
        respelt(&mut field.json);
        field.misspelt = respelt(&mut field.xml).or(field.misspelt.take());
    }
}

fn differs(fields: &[Field], differing: &BTreeSet<String>) -> bool {
    fields.iter().any(|field| {
        field.xml.to_lowercase().contains("mcptt") || differing.contains(&field.value.name)
    })
}

fn twin(original: &Field, service: &str, differing: &BTreeSet<String>) -> Field {
    let mut field = original.clone();
    (field.xml, field.json) = (
        for_service(&field.xml, service),
        for_service(&field.json, service),
    );
    if let Some(wrapper) = &mut field.wrapper {
        wrapper.child = for_service(&wrapper.child, service);
    }
    if let Kind::Choice(variants) = &mut field.kind {
        *variants = variants
            .iter()
            .map(|variant| twin(variant, service, differing))
            .collect();
    }
    if differing.contains(&field.value.name) || matches!(field.kind, Kind::Choice(_)) {
        field.value.name.insert_str(0, &names::pascal(service));
    }
    // The siblings' published schemas are older than the release that let this repeat.
    if field
        .modifiers
        .extract_if(.., |modifier| modifier.starts_with("repeats_since"))
        .count()
        > 0
    {
        field.max = Some(1);
    }
    field
}

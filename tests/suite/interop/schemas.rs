//! The published schemas: xmllint validates what we write, and everything in them has a place in the models.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use mcptt_codec::model::xcap_diff::Change;
use mcptt_codec::model::{KmsRedirectResponse, XcapDiff};
use mcptt_codec::{
    Body, DeviationKind, ErrorKind, Message, Policy, Profile, Protection, Release, encode,
};

use crate::cli::{execute, scratch};
use crate::common::*;
use crate::released_api::builders;
use crate::sample::{Choices, Schemas, Tag, get};
use crate::shared;

/// For each type of document, its schema and those of its extensions.
pub const PUBLISHED: [&str; 24] = [
    "mcpttinfo mcpttgktp",
    "mcvideoinfo mcpttgktp",
    "mcdatainfo",
    "mcptt-regroup",
    "resource-lists copycontrol xml",
    "pidf mcpttPresInfo mcpttPresInfoFA mcvideoPresInfo mcdataPresInfo mcdataPresInfoFA xml",
    "mcpttlocation",
    "mcvideolocation",
    "mcdatalocation",
    "conference-info",
    "mcptt-affiliation-command",
    "mcptt-floor-request",
    "simple-filter",
    "poc-settings mcsSettings",
    "xcap-diff patch-ops",
    "rel18/mcptt-mbms-usage",
    "rel18/mcvideo-mbms-usage",
    "rel18/mcdata-mbms-usage",
    "rel18/mcptt-mbs-usage",
    "rel18/mcvideo-mbs-usage",
    "rel18/mcdata-mbs-usage",
    "rel18/mcvideo-transmission-request",
    "rel18/mcdata-msgstore-control",
    "mcsecKMSKRR",
];

/// The schema of the signatures part, which has no model.
const SIGNED: &str = "mcptt-signed xmldsig-core-schema";

/// A copy of the schemas with the remedies for their published defects.
static REMEDIED: LazyLock<PathBuf> = LazyLock::new(|| {
    let directory = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("xsd");
    let mut files = vec![(
        shared::path("key-transport/kms/mcsecKMSKRR.xsd"),
        directory.clone(),
    )];
    for folder in ["", "older", "rel18"] {
        std::fs::create_dir_all(directory.join(folder)).unwrap();
        let entries = std::fs::read_dir(shared::path("xsd").join(folder)).unwrap();
        files.extend(entries.map(|entry| (entry.unwrap().path(), directory.join(folder))));
    }
    for (path, folder) in files {
        let Some(text) = path
            .is_file()
            .then(|| std::fs::read_to_string(&path).unwrap())
        else {
            continue;
        };
        let remedies = [
            (" minOccurs=\"1\" maxOccurs=\"2\"", ""),
            (
                "urn:3gpp:ns:mcvideoGKTP:1.0\"",
                "urn:3gpp:ns:mcpttGKTP:1.0\"",
            ),
            (
                "import namespace=\"urn:3gpp:ns:mcpttGKTP:1.0\"/>",
                "import namespace=\"urn:3gpp:ns:mcpttGKTP:1.0\" schemaLocation=\"mcpttgktp.xsd\"/>",
            ),
            ("name=\" ", "name=\""),
            // No defect: the model keeps a signature's content as it stands, so any will do.
            ("\"ds:SignatureType\" minOccurs", "\"xsd:string\" minOccurs"),
            ("^[A-F", "[A-F"),
            ("}$", "}"),
            (
                "name=\"id\" type=\"xs:ID\"",
                "name=\"id\" type=\"xs:string\"",
            ),
        ];
        let remedied = remedies
            .iter()
            .fold(text, |text, (old, new)| text.replace(old, new));
        std::fs::write(folder.join(path.file_name().unwrap()), remedied).unwrap();
    }
    directory
});

pub fn texts(names: &str) -> Vec<String> {
    names
        .split(' ')
        .map(|name| std::fs::read_to_string(REMEDIED.join(format!("{name}.xsd"))).unwrap())
        .collect()
}

/// xmllint's complaint, if it has one.
pub fn complaint(names: &str, xml: &str) -> Option<String> {
    let import = |(name, text): (&str, &String)| {
        let namespace = get(
            roxmltree::Document::parse(text).unwrap().root_element(),
            "targetNamespace",
        )?
        .to_owned();
        Some(format!(
            "<import namespace='{namespace}' schemaLocation='{}/{name}.xsd'/>",
            REMEDIED.display()
        ))
    };
    let imports: String = names
        .split(' ')
        .zip(&texts(names))
        .filter_map(import)
        .collect();
    let all = scratch(format!(
        "<schema xmlns='http://www.w3.org/2001/XMLSchema'>{imports}</schema>"
    ));
    let outcome = execute(
        Command::new("xmllint")
            .args(["--nonet", "--noout", "--schema"])
            .arg(all)
            .arg("-"),
        xml,
    );
    (outcome.status != 0).then_some(outcome.stderr)
}

/// Validates against the schema of the root's namespace.
pub fn validate(xml: &str) -> Result<(), String> {
    let document = roxmltree::Document::parse(xml).map_err(|error| error.to_string())?;
    let declaration = format!(
        "targetNamespace=\"{}\"",
        document.root_element().tag_name().namespace().unwrap_or("")
    );
    let names = PUBLISHED
        .iter()
        .chain([&SIGNED])
        .find(|names| texts(names)[0].contains(&declaration))
        .ok_or("no published schema")?;
    complaint(names, xml).map_or(Ok(()), |complaint| Err(format!("{complaint}\n{xml}")))
}

/// Everything once, with the `branch`th of each choice and the `round`th of each enumeration.
struct Full {
    branch: usize,
    round: usize,
}

impl Choices for Full {
    fn count(&mut self, min: usize, max: usize, depth: usize) -> usize {
        if depth > 8 { min } else { min.max(1).min(max) }
    }

    fn pick(&mut self, parent: &Tag, options: &[&str], is_element: bool) -> usize {
        // The schemas let a wrapper hold any of its children; only the prose says which.
        let wanted = match parent.name.as_str() {
            "MbmsSaId" => "SaId",
            "MbsfnArea" => "MbsfnAreaId",
            "CurrentServingNcgi" | "CL_NeighbouringNcgi" | "CL_5GMbsfsaArea" => "anyExt",
            _ => options[0],
        };
        let usable = options.iter().filter(|name| **name != "anyExt").count();
        match is_element {
            true if options[0].ends_with("URI") || options[0] == "Ecgi" => {
                options.iter().position(|name| *name == wanted).unwrap()
            }
            // The third of three nested choices.
            true if options[0] == "add" => self.branch / 6 % usable,
            true => self.branch % usable,
            false => self.round % options.len(),
        }
    }

    fn value(&mut self, type_name: &str, _: bool) -> Option<String> {
        pattern_value(type_name)
    }
}

/// One value that suits the type with this name.
pub fn pattern_value(type_name: &str) -> Option<String> {
    Some(match type_name {
        "tEcgi" => "0".repeat(34),
        "tNcgi" => "0".repeat(42),
        "tTrackingAreaIdentityFormat" => "0".repeat(22),
        "BearingAndSpeedFormat" => "0".repeat(14),
        "tPlmnIdentityFormat"
        | "t5GTrackingAreaIdentityFormat"
        | "t5GMbsfsaAreaIdentityFormat"
        | "hexBinary" => "262001".into(),
        "dateTime" => "2026-10-21T08:00:00Z".into(),
        "type" => "@a".into(),
        "language" => "en".into(),
        // It suits every child of a wrapper.
        "string" | "token" | "anyURI" | "boolean" | "anySimpleType" | "xpath" | "xpath-add" => {
            "true".into()
        }
        name if name == "decimal"
            || name == "byte"
            || name.starts_with("unsigned")
            || name.to_lowercase().ends_with("integer") =>
        {
            "1".into()
        }
        _ => return None,
    })
}

/// Reads an instance, if all of it lands in typed fields.
fn typed(instance: &Tag) -> Option<Body> {
    let body = read_clear(instance.write(false)).ok()?;
    let is_harmless =
        |kind: &DeviationKind| matches!(kind, DeviationKind::Wrapper | DeviationKind::Order);
    let is_typed = kinds(body.deviations()).iter().all(is_harmless)
        && !format!("{:?}", *body).contains("extensions");
    is_typed.then(|| models(&body))
}

/// Puts `tag` into the `site`th element of the instance.
fn with(instance: &Tag, site: usize, tag: &Tag) -> Tag {
    let (mut instance, mut at) = (instance.clone(), 0);
    instance.visit(&mut |element| {
        element.children.extend((at == site).then(|| tag.clone()));
        at += 1;
    });
    instance
}

/// Instances that together hold all that a schema declares. The schemas do not say where a global element
/// belongs, so each goes into the first place where the model has a field for it.
fn instances(names: &str) -> Vec<Tag> {
    let texts = texts(names);
    let schemas = Schemas::parse(&texts);
    let mut globals: Vec<_> = schemas
        .globals()
        .filter(|global| global.has_tag_name("element") && get(*global, "name") != Some("GKTPs"))
        .collect();
    let root = globals.remove(0);
    let mut all = Vec::new();
    for branch in 0..if names.starts_with("xcap-diff") {
        18
    } else {
        4
    } {
        let make = |element, round| {
            let mut tag = schemas.element(element, "", &mut Full { branch, round }, 0);
            let inner = if tag.name == "CL_5GMbsfsaArea" {
                ("NR5GMbsfsaAreaId", "262001".into())
            } else {
                ("Ncgi", "0".repeat(42))
            };
            if let [any_ext @ Tag { .. }] = &mut tag.children[..]
                && any_ext.name == "anyExt"
            {
                let attributes = Vec::from_iter(
                    (inner.0 != "Ncgi").then(|| ["", "TriggerId", "t"].map(String::from)),
                );
                any_ext.children.push(Tag {
                    namespace: tag.namespace.clone(),
                    name: inner.0.into(),
                    text: inner.1,
                    attributes,
                    children: Vec::new(),
                });
            }
            tag
        };
        let (mut instance, mut places) = (make(root, 0), Vec::new());
        for &global in &globals {
            let tag = make(global, 0);
            let is_site = |site: &Tag| site.name == "anyExt" || site.namespace != tag.namespace;
            let sites: Vec<_> = instance
                .descendants()
                .iter()
                .enumerate()
                .filter(|(_, site)| is_site(site))
                .map(|(at, _)| at)
                .collect();
            if let Some(site) = sites
                .into_iter()
                .find(|&site| typed(&with(&instance, site, &tag)).is_some())
            {
                instance = with(&instance, site, &tag);
                places.push((site, global));
            }
        }
        let rounds = (0..12).map(|round| {
            places
                .iter()
                .fold(make(root, round), |instance, &(site, global)| {
                    with(&instance, site, &make(global, round))
                })
        });
        for instance in rounds {
            all.extend((!all.contains(&instance)).then_some(instance));
        }
    }
    all
}

/// Each name and value of an instance, without the steps that only carry a value.
fn facts(instance: &Tag) -> BTreeSet<String> {
    let mut facts = BTreeSet::new();
    for tag in instance.clone().normalised().descendants() {
        let is_value = |tag: &Tag| {
            ["mcptt", "mcvideo", "mcdata"].iter().any(|it| {
                ["URI", "String", "Boolean"]
                    .iter()
                    .any(|kind| tag.name == format!("{it}{kind}"))
            })
        };
        let text = tag
            .children
            .iter()
            .find(|child| is_value(child))
            .map_or(&tag.text, |child| &child.text)
            .trim();
        facts.extend((!is_value(tag)).then(|| format!("{{{}}}{}={text}", tag.namespace, tag.name)));
        facts.extend(
            tag.attributes.iter().map(|[namespace, name, value]| {
                format!("{}@{{{namespace}}}{name}={value}", tag.name)
            }),
        );
    }
    facts
}

/// Asserts that writing `body` loses nothing of `original`, and returns what was written.
pub fn rewritten(original: &Tag, body: &Body) -> String {
    let xml = text(encode(body, &Protection::none()).unwrap().bytes());
    let (before, after) = (facts(original), facts(&Tag::parse(&xml)));
    let lost: Vec<_> = before
        .iter()
        .filter(|fact| !after.contains(*fact) && !after.contains(&fact.replace("=1", "=true")))
        .collect();
    assert!(
        lost.iter().all(|fact| fact.ends_with("}anyExt=")),
        "{lost:?} are not in {xml}"
    );
    xml
}

#[test]
#[ignore = "needs xmllint and ../shared"]
fn all_that_is_published_has_a_place_and_is_written_validly() {
    // In types that no element has, or in a document that is no SIP body.
    const UNREACHABLE: &str = "GroupCallEmergency GroupCallImminentPeril PrivateCallEmergency InitiateEmergencyAlert GKTPs GMK-GKTPs";
    // Wire plumbing, and an attribute for extension elements, which are kept whole.
    const NO_FIELD: &str = "mcpttString mcpttBoolean mcvideoString mcvideoBoolean mcdataString mcdataBoolean Encrypted mustUnderstand";
    for names in &PUBLISHED {
        let mut seen = BTreeSet::new();
        for instance in instances(names) {
            let body = typed(&instance)
                .unwrap_or_else(|| panic!("{:?}", read_clear(instance.write(false))));
            validate(&rewritten(&instance, &body)).unwrap();
            for tag in instance.descendants() {
                seen.extend(
                    [&tag.name, &tag.text]
                        .into_iter()
                        .chain(tag.attributes.iter().flatten())
                        .cloned(),
                );
            }
        }
        let texts = texts(&names.replace(" xml", ""));
        let schemas = Schemas::parse(&texts);
        let declared = schemas
            .0
            .iter()
            .flat_map(|document| document.descendants())
            .filter_map(|node| match node.tag_name().name() {
                "element" | "attribute" => get(node, "name"),
                "enumeration" => get(node, "value"),
                _ => None,
            });
        let is_excused = |name: &&str| {
            let in_defect_10 = ["LocationFilter", "AreaIdentifier", "AreaIn"].contains(name)
                && *names != "mcpttlocation";
            let is_copy_control = names.contains("copycontrol")
                && ["copyControl", "anonymize", "count", "to", "cc", "bcc"].contains(name);
            in_defect_10
                || is_copy_control
                || UNREACHABLE
                    .split(' ')
                    .chain(NO_FIELD.split(' '))
                    .any(|excused| excused == *name)
        };
        let missing: Vec<_> = declared
            .filter(|name| !seen.contains(*name) && !is_excused(name))
            .collect();
        assert!(missing.is_empty(), "{names}: {missing:?}");
    }
}

/// The attributes stand under a wildcard, so the instances above do not have them.
#[test]
#[ignore = "needs xmllint and ../shared"]
fn copy_control_has_a_place_on_every_member() {
    for value in ["to", "cc", "bcc"] {
        let attributes = format!(
            "xmlns:c='urn:ietf:params:xml:ns:copycontrol' c:copyControl='{value}' c:anonymize='true' c:count='2'"
        );
        let members = ["entry uri='a'", "entry-ref ref='a'", "external", "list"]
            .map(|member| format!("<{member} {attributes}/>"));
        let instance = Tag::parse(&list(&format!("<list>{}</list>", members.concat())));
        validate(&rewritten(&instance, &typed(&instance).unwrap())).unwrap();
    }
}

#[test]
#[ignore = "needs xmllint and ../shared"]
fn each_release_is_written_to_its_own_schema() {
    let key = key();
    for (release, schema) in [
        (Release::V17_15, "older/mcpttinfo-v17.15.0"),
        (Release::V18_13, "older/mcpttinfo-v18.13.0"),
    ] {
        let profile = Profile::default()
            .with_release(release)
            .without_signatures();
        let mut carried = BTreeSet::new();
        for instance in instances(&format!("{schema} mcpttgktp")) {
            carried.extend(instance.descendants().iter().map(|tag| tag.name.clone()));
            // TS 24.379 F.1.3 has this encrypted, though every schema has a plain boolean.
            let by_schema = profile.clone().exempt("group-geo-area-ind").unwrap();
            // So has 7A.2.1 this, whose schema demands a child.
            let by_schema = by_schema.exempt("selected-user-profile-index").unwrap();
            for profile in [&by_schema, &profile.clone().without_encryption()] {
                let wire =
                    encode(&typed(&instance).unwrap(), &Protection::new(&key, profile)).unwrap();
                assert_eq!(
                    complaint(&format!("{schema} xenc-schema"), &text(wire.bytes())),
                    None
                );
            }
        }
        // Each element of the newest schema that this one lacks is refused.
        let newest = instances(PUBLISHED[0]).remove(0);
        let members = newest.children[0].children.iter().flat_map(|tag| {
            if tag.name == "anyExt" {
                &tag.children[..]
            } else {
                std::slice::from_ref(tag)
            }
        });
        let newer: Vec<_> = members.filter(|tag| !carried.contains(&tag.name)).collect();
        assert!(newer.len() >= 2);
        for tag in newer {
            refused(
                encode(
                    &read_clear(info(&tag.write(false))).unwrap(),
                    &Protection::new(&key, &profile),
                ),
                ErrorKind::NotInRelease,
                &tag.name,
            );
        }
    }
}

#[test]
#[ignore = "needs xmllint and ../shared"]
fn every_procedures_body_is_valid_clear_and_protected() {
    let key = key();
    for case in builders::all() {
        for xml in documents(&case.0) {
            validate(&xml).unwrap();
            // An encrypted regroup is invalid by design.
            let encrypted = text(
                &Message::parse(xml.as_bytes())
                    .unwrap()
                    .protect(&Protection::encrypted_only(&key))
                    .unwrap(),
            );
            assert!(
                validate(&encrypted).is_ok() != xml.contains("mcpttregroup"),
                "{:?}",
                validate(&encrypted)
            );
            Message::parse(encrypted.as_bytes())
                .unwrap()
                .open(&key, &Policy::default().allow_unsigned())
                .unwrap();
        }
    }
    let signed = testdata("emergency-call.sip");
    validate(
        signed
            .lines()
            .find(|line| line.starts_with("<signatures"))
            .unwrap(),
    )
    .unwrap();
    assert!(validate(&info("<alert-ind>true</alert-ind>")).is_err());
}

#[test]
#[ignore = "needs xmllint"]
fn our_own_schemas_are_valid_xsd() {
    for name in [
        "mcptt-info",
        "regroup",
        "resource-lists",
        "pidf",
        "location",
        "kms-redirect",
        "mbms-usage",
        "mbs-usage",
        "message-store",
        "transmission-request",
    ] {
        let mut xmllint = Command::new("xmllint");
        xmllint
            .args(["--nonet", "--noout", "--schema"])
            .arg(testdata_path(&format!("../schema/{name}.xsd")));
        execute(
            xmllint.arg(testdata_path(&format!("bodies/{name}.xml"))),
            "",
        )
        .ok();
    }
}

#[test]
#[ignore = "needs xmllint and ../shared"]
fn the_group_keys_of_openmcx_are_typed_and_written_validly() {
    let document = shared::read("key-transport/openmcx/gktp.xml");
    let document = document.split_once("?>").unwrap().1;
    let mut diff: XcapDiff = read(&format!(
        "<xcap-diff xmlns='urn:ietf:params:xml:ns:xcap-diff' xcap-root='r'><element sel='s'>{document}</element></xcap-diff>"
    ));
    let Change::Element(state) = &mut diff.changes[0] else {
        panic!("{diff:?}");
    };
    let payloads = &state
        .gktps
        .as_ref()
        .unwrap()
        .gmk_gktps
        .as_ref()
        .unwrap()
        .payloads;
    assert_eq!(payloads[0].id.as_deref(), Some("243646208"));
    assert!(document.contains(&format!(">{}<", payloads[0].hex)));

    state.content.clear();
    let written = mcptt_codec::to_xml(&diff).unwrap();
    validate(&written).unwrap();
    let keys = &Tag::parse(&written).children[0].children[0];
    assert_eq!(complaint("mcpttgktp", &keys.write(false)), None);
}

#[test]
#[ignore = "needs ../shared"]
fn the_kms_redirect_response_of_ts_33_180_is_read() {
    let text = shared::read("spec/full/33180.txt");
    let example = text.split_once("## D.4.3").unwrap().1;
    let example = &example[example.find("<?xml").unwrap()..example.find("## D.4.4").unwrap()];
    let response = mcptt_codec::from_xml::<KmsRedirectResponse>(example.as_bytes()).unwrap();
    let inner = response.received.as_ref().unwrap();
    assert_eq!(
        response.receiver_kms_list.uris,
        inner.receiver_kms_list.uris[..1]
    );
    assert!(response.signature.is_some() && inner.initiator_kms_list.any.is_some());
    let written = mcptt_codec::to_xml(&*response).unwrap();
    let sorted = |xml| BTreeSet::from_iter(leaves(xml));
    assert_eq!(sorted(&written), sorted(example));
}

//! Bodies within the default limits that are made to cost the most for their size.

use super::peer::{self, EXCLUSIVE, INFO, Peer};

const LOCATION: &str = "application/vnd.3gpp.mcptt-location-info+xml";
const LISTS: &str = "application/resource-lists+xml";

/// A name, and a way to make the parts of a multipart of about this many octets.
pub type Hostile = (&'static str, fn(usize) -> Vec<(&'static str, String)>);

pub const HOSTILE: [Hostile; 17] = [
    ("Configuration", |size| {
        one(
            LOCATION,
            "<location-info>",
            "<Configuration/>",
            "</location-info>",
            size,
        )
    }),
    ("empty elements", |size| in_any_ext("", "<a/>", size)),
    ("attributes", |size| in_any_ext("", "<a b=''/>", size)),
    ("texts", |size| in_any_ext("", "<a>x</a>", size)),
    ("declarations", |size| {
        in_any_ext("", "<a xmlns:p='u'/>", size)
    }),
    ("different prefixes", |size| {
        vec![(INFO, prefixes(size, Names::Different))]
    }),
    ("different namespaces", |size| {
        vec![(INFO, namespaces(size, Names::Different))]
    }),
    ("50 levels", |size| {
        in_any_ext("", &("<a>".repeat(50) + &"</a>".repeat(50)), size)
    }),
    ("long namespace", |size| {
        in_any_ext(&long_namespace(), "<p:a/>", size)
    }),
    ("long names", |size| {
        let [start, end] = ["<", "</"].map(|mark| format!("{mark}{}>", "n".repeat(80)).repeat(58));
        one(
            INFO,
            &format!("<mcpttinfo>{start}"),
            "<a>x</a>",
            &format!("{end}</mcpttinfo>"),
            size,
        )
    }),
    ("EncryptedData", |size| {
        in_any_ext("", "<EncryptedData/>", size)
    }),
    ("sensitive items", |size| {
        one(
            LOCATION,
            "<location-info><anyExt>",
            "<SaId>1</SaId>",
            "</anyExt></location-info>",
            size,
        )
    }),
    ("tuples", |size| {
        one(
            "application/pidf+xml",
            "<presence>",
            "<tuple/>",
            "</presence>",
            size,
        )
    }),
    ("endpoints", |size| {
        let (start, end) = (
            "<conference-info><users><user>",
            "</user></users></conference-info>",
        );
        one(
            "application/conference-info+xml",
            start,
            "<endpoint/>",
            end,
            size,
        )
    }),
    ("entries", |size| {
        one(
            LISTS,
            "<resource-lists><list>",
            "<entry uri='sip:user-0001@mcptt.example'/>",
            "</list></resource-lists>",
            size,
        )
    }),
    ("bodies in URIs", |size| {
        one(
            LISTS,
            "<resource-lists><list>",
            "<entry uri='a?body=%3Cmcpttinfo/%3E'/>",
            "</list></resource-lists>",
            size,
        )
    }),
    ("inner multiparts", |size| {
        let parts = |boundary, part: &str| {
            format!("--{boundary}\n{part}\n").repeat(255) + "--" + boundary + "--"
        };
        let outer = parts(
            "o",
            &format!(
                "Content-Type: multipart/mixed;boundary=i\n\n{}",
                parts("i", "\n")
            ),
        );
        vec![("multipart/mixed;boundary=o", outer.clone()); (size / outer.len()).max(1)]
    }),
];

/// Those that cost the most in the search for what would leak or is exposed, and in the parts with two forms.
pub const SEARCHED: [Hostile; 8] = [
    ("layers of escapes", |size| {
        one("a/b", "", "%25252525252541<", "", size)
    }),
    ("escapes in base64 twice", |size| {
        let escapes = "%25252525252541<".repeat(size / 16 * 9 / 16);
        vec![("a/b", peer::base64(peer::base64(escapes)))]
    }),
    ("base64 of base64 in every alignment", |size| {
        one("a/b", "", "V", "", size)
    }),
    ("tags", |size| {
        one("a/b", "<location-info>", "<presence a><user a>", "", size)
    }),
    ("exposed items", |size| in_any_ext("", "<a>sip:</a>", size)),
    ("namesakes", |size| {
        let start = "<location-info><Configuration><TriggeringCriteria><GeographicalAreaChange>\
            <EnterSpecificAreaType><GeographicalArea><PolygonArea><Corner>";
        let end = "</Corner></PolygonArea></GeographicalArea></EnterSpecificAreaType>\
            </GeographicalAreaChange></TriggeringCriteria></Configuration></location-info>";
        one(LOCATION, start, "<latitude/>", end, size)
    }),
    ("unreadable GKTPs", |size| {
        let start = "<xcap-diff xmlns:k='urn:3gpp:ns:mcpttGKTP:1.0' xcap-root=''>";
        let twice = "<element sel=''><k:GKTPs/><k:GKTPs/></element>";
        one(
            "application/xcap-diff+xml",
            start,
            twice,
            "</xcap-diff>",
            size,
        )
    }),
    ("two forms", |size| {
        let media_type = "application/vnd.3gpp.mcdata-msgstore-ctrl-request+xml";
        let end = "</enable></msgstore-ctrl-command-list>";
        one(
            media_type,
            "<msgstore-ctrl-command-list><enable>",
            "<group/>",
            end,
            size,
        )
    }),
];

fn one(
    media_type: &'static str,
    start: &str,
    item: &str,
    end: &str,
    size: usize,
) -> Vec<(&'static str, String)> {
    vec![(
        media_type,
        [start, &item.repeat(size / item.len()), end].concat(),
    )]
}

fn in_any_ext(declaration: &str, item: &str, size: usize) -> Vec<(&'static str, String)> {
    let start = format!("<mcpttinfo{declaration}><mcptt-Params><anyExt>");
    one(
        INFO,
        &start,
        item,
        "</anyExt></mcptt-Params></mcpttinfo>",
        size,
    )
}

fn long_namespace() -> String {
    format!(" xmlns:p='urn:{}'", "n".repeat(996))
}

/// Whether each element declares the names of the one before it, or names that the document has not had.
#[derive(Clone, Copy)]
pub enum Names {
    Same,
    Different,
}

/// As many as the default limits allow.
const DECLARATIONS_AN_ELEMENT: usize = 256;

/// A document of elements that each bind 256 prefixes to one namespace.
pub fn prefixes(size: usize, names: Names) -> String {
    declaring(size, names, |_, name| format!(" xmlns:p{name:05x}=\"u\""))
}

/// A document of elements that each bind the same 256 prefixes to 256 namespaces.
pub fn namespaces(size: usize, names: Names) -> String {
    declaring(size, names, |place, name| {
        format!(" xmlns:p{place:02x}=\"{name:05x}\"")
    })
}

/// The document is in canonical form, and has the same length with either kind of names.
fn declaring(size: usize, names: Names, declaration: fn(usize, usize) -> String) -> String {
    let element = |number: usize| {
        let first_name = match names {
            Names::Same => 0,
            Names::Different => number * DECLARATIONS_AN_ELEMENT,
        };
        let declarations: String = (0..DECLARATIONS_AN_ELEMENT)
            .map(|place| declaration(place, first_name + place))
            .collect();
        format!("<a{declarations}></a>")
    };
    let elements: String = (0..size / element(0).len()).map(element).collect();
    format!("<mcpttinfo><mcptt-Params><anyExt>{elements}</anyExt></mcptt-Params></mcpttinfo>")
}

/// A canonical mcptt-info document, signed through a transform so that the receiver must canonicalise it.
pub fn signed_through_transform(peer: &Peer, canonical: &str) -> Vec<u8> {
    let reference = transformed_reference(peer::INCLUSIVE, "cid:p0@peer", canonical);
    let signature = peer.signature(&(peer::methods(peer::INCLUSIVE) + &reference));
    peer::with_signatures(&[(INFO, canonical)], &signature)
}

fn transformed_reference(algorithm: &str, url: &str, canonical: &str) -> String {
    let transform = format!(
        "<Transforms><Transform Algorithm=\"{algorithm}\"></Transform></Transforms><DigestMethod"
    );
    peer::reference(url, canonical).replace("<DigestMethod", &transform)
}

/// Parts that are each signed through an exclusive transform, which repeats a long namespace on every element.
pub fn exclusive_parts(peer: &Peer, size: usize) -> Vec<u8> {
    let part = format!("<r{}>{}</r>", long_namespace(), "<p:a/>".repeat(16_000));
    let canonical = format!(
        "<r>{}</r>",
        format!("<p:a{}></p:a>", long_namespace().replace('\'', "\"")).repeat(16_000)
    );
    let reference = transformed_reference(EXCLUSIVE, "cid:PART@peer", &canonical);
    let count = (size / (part.len() + 1000)).max(1);
    let sign = |at| {
        peer.signature(
            &(peer::methods(peer::INCLUSIVE) + &reference.replace("PART", &format!("p{at}"))),
        )
    };
    peer::with_signatures(
        &vec![("application/example+xml", &part); count],
        &(0..count).map(sign).collect::<String>(),
    )
}

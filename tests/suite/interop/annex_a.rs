//! The example messages of TS 24.379 annex A. The text is 3GPP's, so it is read in place, and the expected values
//! are taken from it by an independent parser.
//!
//! Only what makes an example no SIP or no XML is repaired. The missing namespace, the bare text in wrappers and
//! one misordered element stay, since a peer that follows the examples sends them.

use mcptt_codec::DeviationKind::{Namespace, Order, Wrapper};
use mcptt_codec::model::mcptt_info::Params;
use mcptt_codec::model::{McpttInfo, SessionType, Uri};
use mcptt_codec::{Body, DeviationKind, Received};

use crate::common::*;
use crate::shared;

/// The tables of A.1.3 whose message has SDP and an mcptt-info document, SDP alone, and no body.
const WITH_INFO: [u32; 12] = [1, 2, 7, 8, 16, 19, 21, 24, 28, 31, 32, 33];
const WITH_SDP_ALONE: [u32; 4] = [12, 13, 22, 37];
const WITHOUT_BODY: [u32; 1] = [20];

/// The table that has the calling user after the calling group, against the schema of F.1.2.
const MISORDERED: u32 = 7;

const ELIDED_LENGTH: &str = "(…)\r\n";

struct Repair {
    reason: &'static str,
    /// How many examples it must change.
    examples: usize,
    apply: fn(&str) -> String,
}

/// In the order in which they are applied. Lengths come last, since the others change them.
const REPAIRS: [Repair; 6] = [
    Repair {
        reason: "a page has no CRLF, which ends each line of SIP (RFC 3261 7)",
        examples: 16,
        apply: |message| message.replace('\n', "\r\n"),
    },
    Repair {
        reason: "a space follows the scheme of the Request-URI (RFC 3261 7.1)",
        examples: 8,
        apply: |message| message.replace("INVITE sip: ", "INVITE sip:"),
    },
    Repair {
        reason: "a word processor made a dash of the last delimiter's two hyphens (RFC 2046 5.1.1)",
        examples: 4,
        apply: |message| message.replace('—', "--"),
    },
    Repair {
        reason: "end tags are shortened to `</>`, which XML does not allow",
        examples: 12,
        apply: name_end_tags,
    },
    Repair {
        reason: "the empty line after each block of headers is lost (RFC 3261 7, RFC 2046 5.1.1)",
        examples: 16,
        apply: |message| {
            message
                .replace("\"\r\n--", "\"\r\n\r\n--")
                .replace(ELIDED_LENGTH, &format!("{ELIDED_LENGTH}\r\n"))
        },
    },
    Repair {
        reason: "an ellipsis stands for each Content-Length",
        examples: 16,
        apply: fill_in_lengths,
    },
];

fn name_end_tags(message: &str) -> String {
    let named = |line: &str| match line.trim_start().split_once('>') {
        Some((start_tag, _)) => line.replace("</>", &format!("</{}>", &start_tag[1..])),
        None => line.to_owned(),
    };
    message.split_inclusive('\n').map(named).collect()
}

fn fill_in_lengths(message: &str) -> String {
    let mut pieces = message.split(ELIDED_LENGTH);
    let mut filled = pieces.next().unwrap().to_owned();
    for piece in pieces {
        filled += &format!("{}\r\n{piece}", first_content(piece).len());
    }
    filled
}

/// What follows the empty line at the start of `text`, up to a multipart's delimiter or the end.
fn first_content(text: &str) -> &str {
    let content = text.strip_prefix("\r\n").unwrap();
    content.split("\r\n--").next().unwrap()
}

struct Example {
    table: u32,
    message: String,
}

impl Example {
    /// `text` starts at a table's number. The message lies between the caption and the remarks, each of which has a
    /// tab after its first word.
    fn printed(text: &str) -> Self {
        let is_remark = |line: &str| line.trim_start().contains('\t');
        let lines = text.split_inclusive('\n').skip(1);
        Self {
            table: text.split(':').next().unwrap().parse().unwrap(),
            message: lines.take_while(|line| !is_remark(line)).collect(),
        }
    }

    /// The content of the part, or of the whole body, that has this media type.
    fn content(&self, media_type: &str) -> Option<&str> {
        let (_, rest) = self.message.split_once(media_type)?;
        Some(first_content(&rest[rest.find("\r\n\r\n")? + 2..]))
    }

    /// The name and text of each child of `mcptt-Params`, in the printed order.
    fn items(&self) -> Vec<(String, String)> {
        let Some(xml) = self.content(crate::peer::INFO) else {
            return Vec::new();
        };
        let document = roxmltree::Document::parse(xml).unwrap();
        let params = document.root_element().first_element_child().unwrap();
        let items = params.children().filter(roxmltree::Node::is_element);
        items
            .map(|item| (item.tag_name().name().into(), item.text().unwrap().into()))
            .collect()
    }

    /// All items but the session's type, which has no encrypted form (F.1.3).
    fn identities(&self) -> Vec<(String, String)> {
        let mut items = self.items();
        items.retain(|(name, _)| name != "session-type");
        items
    }

    fn expected_info(&self) -> Option<McpttInfo> {
        let mut params = Params::default();
        for (name, value) in self.items() {
            let uri = Some(Uri::from(value.as_str()));
            match (name.as_str(), value.as_str()) {
                ("session-type", "prearranged") => {
                    params.session_type = Some(SessionType::Prearranged)
                }
                ("mcptt-request-uri", _) => params.request_uri = uri,
                ("mcptt-calling-user-id", _) => params.calling_user_id = uri,
                ("mcptt-called-party-id", _) => params.called_party_id = uri,
                ("mcptt-calling-group-id", _) => params.calling_group_id = uri,
                other => panic!("table {}: {other:?} is not expected", self.table),
            }
        }
        let mut info = McpttInfo::default();
        info.params = params;
        WITH_INFO.contains(&self.table).then_some(info)
    }

    fn expected_deviations(&self) -> Vec<(DeviationKind, String)> {
        let mut expected = Vec::new();
        if WITH_INFO.contains(&self.table) {
            expected.push((Namespace, "/mcpttinfo".to_owned()));
        }
        for (name, _) in self.identities() {
            let path = format!("/mcpttinfo/mcptt-Params/{name}");
            if self.table == MISORDERED && name == "mcptt-calling-user-id" {
                expected.push((Order, path.clone()));
            }
            expected.push((Wrapper, path));
        }
        expected
    }

    /// Asserts that `body` has the printed values and nothing else, and exactly the expected deviations.
    #[track_caller]
    fn assert_is_read_as(&self, body: &Received<Body>) {
        let table = self.table;
        let sdp = self.content("application/sdp").unwrap();
        let info = self.expected_info();
        let deviations = body.deviations().iter();
        let deviations: Vec<_> = deviations
            .map(|it| (it.kind(), it.place().path().unwrap_or("").to_owned()))
            .collect();
        assert!(sdp.starts_with("c=") && sdp.contains("\nm="), "{table}");
        assert_eq!(body.sdp().map(text).as_deref(), Some(sdp), "{table}");
        assert_eq!(body.get::<McpttInfo>(), info.as_ref(), "{table}");
        assert_eq!(body.parts().len(), 1 + info.iter().len(), "{table}");
        assert_eq!(deviations, self.expected_deviations(), "{table}");
    }
}

/// Every example that has a body, repaired.
fn examples() -> Vec<Example> {
    let annexes = shared::read("spec/full/24379-annexes.txt");
    let (annex, _) = annexes.split_once("Annex D (").unwrap();
    let tables = annex.split("\nTable A.1.3-").skip(1).map(Example::printed);
    let (mut examples, bodiless): (Vec<_>, Vec<_>) =
        tables.partition(|example| example.message.contains("Content-Type"));

    let numbers_of = |examples: &[Example], has_xml: bool| -> Vec<u32> {
        let chosen = examples
            .iter()
            .filter(|it| it.message.contains("<?xml") == has_xml);
        chosen.map(|it| it.table).collect()
    };
    assert_eq!(numbers_of(&examples, true), WITH_INFO);
    assert_eq!(numbers_of(&examples, false), WITH_SDP_ALONE);
    assert_eq!(numbers_of(&bodiless, false), WITHOUT_BODY);
    // No body stands outside these tables.
    assert_eq!(annex.matches("<?xml").count(), WITH_INFO.len());
    assert_eq!(annex.matches("application/sdp").count(), examples.len());

    for repair in REPAIRS {
        let mut changed = 0;
        for example in &mut examples {
            let repaired = (repair.apply)(&example.message);
            changed += usize::from(repaired != example.message);
            example.message = repaired;
        }
        assert_eq!(changed, repair.examples, "{}", repair.reason);
    }
    examples
}

#[track_caller]
fn passed<T>(example: &Example, result: Result<T, mcptt_codec::Error>) -> T {
    result.unwrap_or_else(|error| panic!("table {}: {error}", example.table))
}

#[test]
#[ignore = "needs ../shared"]
fn every_example_decodes_to_its_printed_values() {
    for example in examples() {
        example.assert_is_read_as(&passed(&example, read_clear(&example.message)));
    }
}

#[test]
#[ignore = "needs ../shared"]
fn protect_hides_every_identity_and_keeps_its_value() {
    let mut hidden = 0;
    for example in examples() {
        let protected = text(&passed(&example, protect(&example.message)));
        let identities = example.identities();
        for (name, identity) in &identities {
            let start = format!("<{name} type=\"Encrypted\"><EncryptedData");
            assert!(protected.contains(&start), "{name} in {protected}");
            assert!(!protected.contains(identity), "{identity} in {protected}");
        }
        hidden += identities.len();

        let body = passed(&example, receive_message(&protected));
        example.assert_is_read_as(&body);
        if WITH_INFO.contains(&example.table) {
            assert!(body.is_signed(), "{protected}");
        } else {
            assert_eq!(protected, example.message);
        }
    }
    assert_eq!(hidden, 27);
}

#[test]
#[ignore = "needs ../shared"]
fn open_gives_every_example_back() {
    // `open` marks what it decrypted as `Normal`, which changes the lengths. A wrong one would be a deviation.
    let unmarked = |message: &str| -> String {
        let lines = message.split_inclusive('\n');
        lines
            .filter(|line| !line.starts_with("Content-Length:"))
            .map(|line| line.replace(" type=\"Normal\"", ""))
            .collect()
    };
    for example in examples() {
        let opened = text(&passed(&example, protect(&example.message).and_then(open)));
        assert_eq!(unmarked(&opened), unmarked(&example.message));
        example.assert_is_read_as(&passed(&example, read_clear(&opened)));
    }
}

//! Real documents give the same model as clean ones, and ambiguous ones an error.

use mcptt_codec::DeviationKind::{self, *};
use mcptt_codec::model::{
    Document, LocationInfo, McdataInfo, McpttInfo, Presence, Regroup, ResourceLists,
};
use mcptt_codec::{ErrorKind, Message, PeerKeys, decode};

use crate::common::*;
use crate::peer::{INFO, Peer};

/// `real` reads as `clean` does, with these deviations; strict mode refuses it; and protection hides it.
#[track_caller]
fn same(clean: &str, real: impl AsRef<[u8]>, expected: &[DeviationKind]) {
    let (real, clean) = (real.as_ref(), read_clear(clean).unwrap());
    let received = read_clear(real).unwrap_or_else(|error| panic!("{}: {error}", text(real)));
    assert_eq!(
        (&*received, kinds(received.deviations()), clean.deviations()),
        (&*clean, expected.to_vec(), &[][..]),
        "{}",
        text(real)
    );

    let strict = Message::parse(real)
        .unwrap()
        .decode(&PeerKeys::new(), &relaxed().strict());
    assert_eq!(
        strict.err().map(|error| error.kind()),
        expected.first().map(|_| ErrorKind::Deviation)
    );
    let protected = protect(real).unwrap();
    assert!(
        !text(&protected).replace('\0', "").contains("SECRET"),
        "{}",
        text(&protected)
    );
    assert_eq!(
        read_clear(open(&protected).unwrap()).unwrap().parts()[0].document(),
        clean.parts()[0].document()
    );
}

const URI: &str =
    r#"<mcptt-request-uri type="Normal"><mcpttURI>sip:SECRET@x</mcpttURI></mcptt-request-uri>"#;
const ALIAS: &str = r#"<functional-alias-URI type="Normal"><mcpttURI>sip:SECRET-alias@x</mcpttURI></functional-alias-URI>"#;
const BROADCAST: &str = "<broadcast-ind>false</broadcast-ind>";

#[test]
fn mcptt_info_in_every_form_seen() {
    let clean = &info(&format!(
        "{URI}{EMERGENCY}{BROADCAST}<anyExt>{ALIAS}</anyExt>"
    ));
    let declaration = format!(" xmlns=\"{INFO_NAMESPACE}\"");
    let prefixed = clean
        .replace('<', "<m:")
        .replace("<m:/", "</m:")
        .replace("xmlns=", "xmlns:m=");
    let cases: [(String, &[DeviationKind]); 22] = [
        (prefixed.clone(), &[]),
        (clean.replace("><", ">\r\n\t<"), &[]),
        (edit(clean, ">true<", ">1<").replace(">false<", ">0<"), &[]),
        (
            edit(
                clean,
                "sip:SECRET@x",
                "<![CDATA[sip:]]>SECRET<!-- note -->&#64;&#x78;",
            ),
            &[],
        ),
        (edit(clean, &declaration, ""), &[Namespace]),
        (edit(clean, "mcpttInfo:", "mcpttinfo:"), &[Namespace]),
        (prefixed.replace("m:mcpttURI", "mcpttURI"), &[Namespace]),
        (
            info(&format!(
                "<anyExt>{ALIAS}</anyExt>{BROADCAST}{EMERGENCY}{URI}"
            )),
            &[Order],
        ),
        (
            info(&format!("{URI}{EMERGENCY}{BROADCAST}{ALIAS}")),
            &[Misplaced],
        ),
        (
            info(&format!(
                "{URI}{BROADCAST}<anyExt>{EMERGENCY}{ALIAS}</anyExt>"
            )),
            &[Misplaced],
        ),
        (
            edit(
                info(&format!("{URI}{EMERGENCY}{BROADCAST}")),
                "</mcpttinfo>",
                &format!("<anyExt>{ALIAS}</anyExt></mcpttinfo>"),
            ),
            &[Misplaced],
        ),
        (
            format!(
                "<mcpttinfo{declaration}>{EMERGENCY}<mcptt-Params>{URI}{BROADCAST}</mcptt-Params>{ALIAS}</mcpttinfo>"
            ),
            &[Misplaced],
        ),
        (
            clean
                .replace("<mcptt-Params>", "")
                .replace("</mcptt-Params>", ""),
            &[Misplaced],
        ),
        (clean.replace(" type=\"Normal\"", ""), &[Wrapper]),
        (
            edit(clean, "<mcpttURI>sip:SECRET@x</mcpttURI>", "sip:SECRET@x")
                .replace("<mcpttBoolean>true</mcpttBoolean>", "true"),
            &[Wrapper],
        ),
        (clean.replace("mcpttURI", "mcpttString"), &[Wrapper]),
        (
            edit(
                clean,
                ">false<",
                " type='Normal'><mcpttBoolean>false</mcpttBoolean><",
            ),
            &[Wrapper],
        ),
        (
            edit(
                clean,
                EMERGENCY,
                &format!("<mcptt-calling-user-id/>{EMERGENCY}"),
            ),
            &[Wrapper],
        ),
        (
            edit(clean, "sip:SECRET@x", "\n  sip:SECRET@x ").replace(">true<", "> true\r\n<"),
            &[WhiteSpace],
        ),
        (format!("\r\n <?xml version='1.0'?>{clean}"), &[WhiteSpace]),
        (
            edit(clean, URI, &URI.repeat(2)).replace(
                EMERGENCY,
                &(EMERGENCY.to_owned() + &EMERGENCY.replace("true", "1")),
            ),
            &[Duplicate],
        ),
        (
            edit(clean, ">true<", ">True<").replace(">false<", ">FALSE<"),
            &[Value],
        ),
    ];
    for (real, expected) in cases {
        same(clean, real, expected);
    }
    same(clean, edit(clean, URI, &format!("{URI};")), &[Unexpected]);
    same(
        &info("<anyExt a='1'/>"),
        info("<anyExt a='1'/><anyExt a='1'/>"),
        &[],
    );
    assert_eq!(
        kinds(
            read_clear(info("<emergency-ind xmlns='urn:vendor'>1</emergency-ind>"))
                .unwrap()
                .deviations()
        ),
        [Unexpected]
    );
}

#[test]
fn the_other_documents_in_every_form_seen() {
    let regroup = &testdata("bodies/regroup.xml");
    same(
        regroup,
        regroup
            .replace(
                "<mcptt-regroup-uri><mcptt-regroup-uri>",
                "<mcptt-regroup-uri>",
            )
            .replace("</mcptt-regroup-uri></", "</"),
        &[Wrapper],
    );
    same(
        regroup,
        regroup
            .replace("<preconfigured-group>", "")
            .replace("</preconfigured-group>", ""),
        &[Wrapper],
    );
    same(
        regroup,
        regroup
            .replace("<preconfig-group-id>", "")
            .replace("</preconfig-group-id>", ""),
        &[Misplaced],
    );
    same(
        regroup,
        regroup
            .replace("<mcpttregroup-Params>", "")
            .replace("</mcpttregroup-Params>", ""),
        &[Misplaced],
    );

    let lists = &testdata("bodies/resource-lists.xml");
    same(
        lists,
        edit(lists, "ns:copycontrol", "ns:copyControl"),
        &[Namespace],
    );
    same(lists, lists.replace(" cp:", " "), &[Namespace]);
    same(
        lists,
        edit(lists, "\"sip:SECRET-bob", "\" sip:SECRET-bob"),
        &[WhiteSpace],
    );
    same(
        &list("<list><entry uri='sip:SECRET@x'/></list>"),
        list("<entry uri='sip:SECRET@x'/>"),
        &[Misplaced],
    );

    let pidf = &testdata("bodies/pidf.xml");
    same(
        pidf,
        pidf.replace("<a:", "<")
            .replace("</a:", "</")
            .replace("<f:", "<"),
        &[Namespace],
    );
    same(
        pidf,
        edit(pidf, "ns:pidf\"", "ns:cpim-pidf:\""),
        &[Namespace],
    );
    same(
        pidf,
        edit(pidf, "<a:p-id>p-17</a:p-id>", "").replace("<tuple", "<a:p-id>p-17</a:p-id><tuple"),
        &[Order],
    );
    same(
        pidf,
        pidf.replace("<status>", "<status/>")
            .replace("</status>", ""),
        &[Misplaced],
    );

    let location = &testdata("bodies/location.xml");
    same(
        location,
        edit(location, "mcpttLocation", "mcpttILocation"),
        &[Namespace],
    );
    same(
        location,
        edit(location, "<threebytes>624718</threebytes>", "624718").replace(
            "<SaId TriggerId=\"t\">54321",
            "<SaId TriggerId=\"t\">+54321",
        ),
        &[Wrapper],
    );
}

/// Cases 1, 2 and 3 of the public bug reports.
#[test]
fn presence_needs_neither_a_default_namespace_nor_a_status_nor_ids() {
    let presence: Presence = read(
        "<e:presence xmlns:e='urn:ietf:params:xml:ns:pidf' entity='sip:a@x'>\
         <e:tuple id='t'><e:status><e:basic>open</e:basic></e:status></e:tuple><e:tuple id='urn:uuid:1'><e:status/></e:tuple></e:presence>",
    );
    let tuples: Vec<_> = presence
        .tuples
        .iter()
        .map(|it| {
            (
                it.id.as_ref().unwrap().as_str(),
                it.status.basic.as_ref().map(|it| it.as_str()),
            )
        })
        .collect();
    assert_eq!(tuples, [("t", Some("open")), ("urn:uuid:1", None)]);

    let bare =
        read_clear("<presence xmlns='urn:ietf:params:xml:ns:pidf'><tuple/></presence>").unwrap();
    let reported: Vec<_> = bare
        .deviations()
        .iter()
        .map(|it| it.to_string().split(" (").next().unwrap().to_owned())
        .collect();
    assert_eq!(
        reported,
        ["@id is missing", "status is missing", "@entity is missing"]
    );
    assert_eq!(bare.get::<Presence>().unwrap().tuples[0].id, None);
}

/// Cases 4, 5 and 6 of the public bug reports.
#[test]
fn attribute_values_are_normalised_on_reading_and_escaped_on_writing() {
    let mut lists: ResourceLists = read(&list("<list name=\"a\tb&#9;c\r\nd\"/>"));
    assert_eq!(lists.lists[0].name.as_deref(), Some("a b\tc d"));
    lists = ResourceLists::of(["sip:g@x?a=1&body=<b>"]);
    lists.lists[0].name = Some("a\nb".into());
    let xml = mcptt_codec::to_xml(&lists).unwrap();
    assert!(
        xml.contains(r#"<list name="a&#xA;b"><entry uri="sip:g@x?a=1&amp;body=&lt;b&gt;"/>"#),
        "{xml}"
    );
    assert_eq!(read::<ResourceLists>(&xml), lists);
    let wire = mcptt_codec::encode(
        &mcptt_codec::Body::new().with(lists.clone()),
        &mcptt_codec::Protection::full(&key()),
    )
    .unwrap();
    assert_eq!(receive_wire(&wire, &key()).get(), Some(&lists));
}

#[test]
fn every_character_encoding_gives_the_same_model_and_is_kept() {
    let clean = &info(&format!("{URI}<mc-org>Köln</mc-org>"));
    let declared =
        |name: &str, text: &str| format!("<?xml version='1.0' encoding='{name}'?>{text}");
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(order).collect::<Vec<_>>()
    };
    let latin1 = |text: &str| {
        text.chars()
            .map(|c| if c == '€' { 0x80 } else { c as u8 })
            .collect::<Vec<_>>()
    };
    let with_mark = format!("\u{FEFF}{}", declared("UTF-16", clean));
    for real in [
        format!("\u{FEFF}{clean}").into_bytes(),
        format!("\u{FEFF}{}", declared("ISO-8859-1", clean)).into_bytes(),
        utf16(&with_mark, u16::to_le_bytes),
        utf16(&with_mark, u16::to_be_bytes),
        utf16(&declared("UTF-16LE", clean), u16::to_le_bytes),
        latin1(&declared("ISO-8859-1", clean)),
    ] {
        same(clean, &real, &[]);
        let opened = open(protect(&real).unwrap()).unwrap();
        assert!(opened.windows(real.len()).any(|window| window == real));
        // The digest is over the octets as they are.
        assert!(
            decode(
                crate::peer::MULTIPART,
                &Peer::client().signed(&[(INFO, &real)]),
                &key(),
                &relaxed()
            )
            .unwrap()
            .is_signed()
        );
    }
    same(clean, declared("UTF-16", clean), &[Charset]);
    let euro = clean.replace("Köln", "5 €");
    same(&euro, latin1(&declared("windows-1252", &euro)), &[]);

    let organisation = |parameter: &str, bytes: &[u8]| {
        decode(&format!("{INFO}{parameter}"), bytes, &key(), &relaxed())
            .map(|it| params(&it).mc_org.clone().unwrap())
    };
    assert_eq!(
        organisation(
            "; Charset=\"ISO-8859-1\"",
            &latin1(&declared("UTF-8", clean))
        )
        .unwrap(),
        "Köln"
    );
    assert_eq!(
        organisation(";charset=iso-8859-1", &latin1(&euro)).unwrap(),
        "5 \u{80}"
    );
    refused(
        organisation("", &latin1(clean)),
        ErrorKind::Charset,
        "invalid UTF-8 at octet",
    );
    for unsupported in ["iso-2022-jp", "utf-7", "ibm037"] {
        let outcome = organisation(&format!(";charset={unsupported}"), clean.as_bytes());
        refused(
            outcome,
            ErrorKind::Charset,
            &format!("`{unsupported}` is not supported"),
        );
    }
    refused(
        organisation("", &utf16(&with_mark, u16::to_le_bytes)[..41]),
        ErrorKind::Charset,
        "invalid UTF-16",
    );
}

#[test]
fn a_plaintext_beyond_the_documents_encoding_becomes_references() {
    let peer = Peer::client();
    let opened = |plaintext| {
        let xml = format!(
            "<?xml version='1.0' encoding='latin1'?>{}",
            info(&format!("<mc-org>{}</mc-org>", peer.element(plaintext)))
        );
        Message::parse(xml.as_bytes())
            .unwrap()
            .open(&peer.key, &relaxed())
            .map(|it| text(&it))
    };
    assert!(
        opened("Łodz")
            .unwrap()
            .contains("<mc-org>&#321;odz</mc-org>")
    );
    refused(
        opened("<![CDATA[Łodz]]>"),
        ErrorKind::Charset,
        "cannot carry",
    );
}

#[test]
fn what_is_ambiguous_is_an_error_with_its_place() {
    use ErrorKind::{Conflict, InvalidValue, MissingValue};
    let flag = |content: &str| info(&format!("<emergency-ind{content}</emergency-ind>"));
    let calm = EMERGENCY.replace("true", "false");
    for (xml, kind, cause) in [
        (
            info(&format!("{EMERGENCY}{calm}")),
            Conflict,
            "conflicting duplicates",
        ),
        (
            info(&format!("{calm}<anyExt>{EMERGENCY}</anyExt>")),
            Conflict,
            "conflicting duplicates",
        ),
        (
            edit(
                info(&calm),
                "</mcpttinfo>",
                &format!("{EMERGENCY}</mcpttinfo>"),
            ),
            Conflict,
            "conflicting duplicates",
        ),
        (
            flag("><mcpttBoolean>false</mcpttBoolean><mcpttBoolean>true</mcpttBoolean>"),
            Conflict,
            "two values",
        ),
        (
            flag(">true<mcpttBoolean>false</mcpttBoolean>"),
            Conflict,
            "both text and a value element",
        ),
        (
            flag("><mcpttBoolean>yes</mcpttBoolean>"),
            InvalidValue,
            "not a boolean",
        ),
        (flag(">"), InvalidValue, "not a boolean"),
        (
            flag("><value>true</value>"),
            InvalidValue,
            "no value that can be read",
        ),
        (
            flag(" type='Encrypted'>false"),
            InvalidValue,
            "marked Encrypted",
        ),
        (
            info(&format!("<flags>{EMERGENCY}</flags>")),
            InvalidValue,
            "must not be ignored",
        ),
        (
            edit(
                info(EMERGENCY),
                "<mcptt-Params",
                "<mcptt-Params xmlns='urn:3gpp:ns:mcpttInfo'",
            ),
            InvalidValue,
            "must not be ignored",
        ),
        (
            info(EMERGENCY).replace("mcptt-Params", "mcptt-params"),
            InvalidValue,
            "must not be ignored",
        ),
        (
            flag(&format!(">{}", Peer::client().element("true"))),
            ErrorKind::UnknownKey,
            "unknown key",
        ),
    ] {
        let error = refused(read_clear(&xml), kind, cause);
        assert!(
            error.place().path().unwrap().contains("/emergency-ind")
                && error.place().position().is_some(),
            "{error}"
        );
    }
    refused(
        read_clear(edit(
            info(""),
            "</mcpttinfo>",
            &format!("<mcptt-Params>{EMERGENCY}</mcptt-Params></mcpttinfo>"),
        )),
        Conflict,
        "mcptt-Params",
    );
    refused(
        read_clear(info("<anyExt a='1'/><anyExt a='2'/>")),
        Conflict,
        "two anyExt",
    );
    refused(
        read_clear(list("<list><entry/></list>")),
        MissingValue,
        "@uri is missing",
    );
    refused(
        read_clear(list("<list>sip:a@x</list>")),
        InvalidValue,
        "only elements can stand",
    );
    refused(
        read_clear(edit(testdata("bodies/location.xml"), "624718", "-121.5")),
        InvalidValue,
        "coded coordinate",
    );
    refused(
        read_clear(edit(
            testdata("bodies/pidf.xml"),
            "2026-10-21",
            "2026-02-30",
        )),
        InvalidValue,
        "affiliation/@expires",
    );
    refused(
        mcptt_codec::from_xml::<Regroup>(info("").as_bytes()),
        ErrorKind::UnexpectedRoot,
        "mcpttregroup",
    );

    let error = read_clear("<mcpttinfo>\n <mcptt-Params>\n  <a></b>").unwrap_err();
    assert_eq!(
        (error.place().path(), error.place().position()),
        (Some("/mcpttinfo/mcptt-Params/a"), Some((3, 6)))
    );
    let twice =
        Peer::client().signed(&[(INFO, info("")), (McpttInfo::MEDIA_TYPE, info(BROADCAST))]);
    refused(receive(twice), Conflict, "two parts have this media type");
}

#[test]
fn a_siblings_plain_flag_may_be_wrapped() {
    let data: McdataInfo = read(
        "<mcdatainfo><mcdata-Params><emergency-ind type='Normal'><mcdataBoolean>true</mcdataBoolean></emergency-ind></mcdata-Params></mcdatainfo>",
    );
    assert_eq!(data.params.emergency_ind, Some(true));
    assert_eq!(
        read::<McpttInfo>(&info("<required/>")).params.required,
        Some(true)
    );
    let unplaced = "<location-info><Report ReportType='Emergency'><CurrentLocation><MbmsSaId/></CurrentLocation></Report></location-info>";
    assert_eq!(
        read::<LocationInfo>(unplaced)
            .report()
            .unwrap()
            .current_location
            .mbms_sa_id,
        None
    );
}

#[test]
fn the_report_of_deviations_is_bounded() {
    let received = read_clear(info(&"<invented/>".repeat(500))).unwrap();
    assert_eq!(
        (
            received.deviations().len(),
            received.deviations()[100].kind()
        ),
        (101, TooMany)
    );
    assert_eq!(params(&received).extensions.elements().len(), 500);
}

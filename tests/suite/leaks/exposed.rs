//! What stays in clear is never silent.

use mcptt_codec::{Body, Message, Part, Profile, Protection, Release, encode, exposed};

use super::SECRET;
use crate::common::*;
use crate::peer::{INFO, Peer};
use crate::shared;

/// The paths that both ways of sending list.
fn paths(clear: &str, profile: &Profile) -> Vec<String> {
    let raw = Message::parse(clear.as_bytes())
        .unwrap()
        .exposed(profile)
        .unwrap();
    assert_eq!(exposed(&read_clear(clear).unwrap(), profile).unwrap(), raw);
    raw.iter()
        .map(|place| place.path().unwrap().to_owned())
        .collect()
}

#[test]
fn each_listed_path_is_in_clear_until_it_is_added() {
    let unknown = "<next-id type='Normal'><mcpttURI>sip:SECRET@x</mcpttURI></next-id>";
    for (clear, expected) in [
        (
            info(&format!(
                "{SECRET}<anyExt><binding-fa-uri>sip:SECRET@x</binding-fa-uri>{unknown}</anyExt>"
            )),
            &[
                "/mcpttinfo/mcptt-Params/anyExt/binding-fa-uri",
                "/mcpttinfo/mcptt-Params/anyExt/next-id/mcpttURI",
            ][..],
        ),
        (
            list("<list><entry-ref ref='SECRET'/><entry-ref ref='SECRET'/></list>"),
            &["/resource-lists/list/entry-ref/@ref"],
        ),
        (
            list(
                "<list name='of (sip:SECRET@x)'><entry uri='sip:SECRET@x'><display-name>Bob &lt;sip:SECRET@x&gt;</display-name></entry></list>",
            ),
            &[
                "/resource-lists/list/@name",
                "/resource-lists/list/entry/display-name",
            ],
        ),
        (
            testdata("bodies/message-store.xml").replace("sip:", "sip:SECRET"),
            &[
                "/msgstore-ctrl-command-list/enable/group",
                "/msgstore-ctrl-command-list/disable/private",
            ],
        ),
        (
            "Content-Type: application/xml\r\n\r\n<a b='TEL:+49SECRET' c='hotel:1 sip: x'/>".into(),
            &["/a/@b"],
        ),
    ] {
        assert_eq!(paths(&clear, &Profile::default()), expected);
        let send = |profile: &Profile| {
            let wire = encode(
                &read_clear(&clear).unwrap(),
                &Protection::new(&key(), profile),
            );
            text(wire.unwrap().bytes())
        };
        assert!(send(&Profile::default()).contains("SECRET"));
        let added = expected
            .iter()
            .try_fold(Profile::default(), |profile, path| {
                profile.also_encrypt(path)
            });
        let added = added.unwrap();
        assert!(!send(&added).contains("SECRET") && paths(&clear, &added).is_empty());
    }
}

#[test]
fn a_uri_in_a_comment_is_listed_for_the_path_that_keeps_comments() {
    let comment = "<!--<binding-fa-uri>sip:alias@x</binding-fa-uri>-->";
    let clear = format!("{comment}{}", info(comment));
    let places = Message::parse(clear.as_bytes())
        .unwrap()
        .exposed(&Profile::default())
        .unwrap();
    let paths: Vec<_> = places.iter().filter_map(|place| place.path()).collect();
    assert_eq!(paths, ["/", "/mcpttinfo/mcptt-Params"]);
}

#[test]
fn what_the_profile_leaves_out_is_listed_too() {
    let clear = info(&format!(
        "{EMERGENCY}<associated-group-id>sip:g@x</associated-group-id>"
    ));
    let names = |profile: Profile| -> Vec<_> {
        let paths = paths(&clear, &profile);
        paths
            .iter()
            .map(|path| path.rsplit('/').next().unwrap().to_owned())
            .collect()
    };
    assert!(names(Profile::default()).is_empty());
    assert_eq!(
        names(Profile::default().with_release(Release::V18_8)),
        ["associated-group-id"]
    );
    assert_eq!(
        names(Profile::default().exempt("emergency-ind").unwrap()),
        ["emergency-ind"]
    );
    assert_eq!(names(Profile::default().without_encryption()).len(), 2);
}

#[test]
fn a_place_names_its_part_and_no_value() {
    let usage = read_clear(testdata("bodies/mbms-usage.xml")).unwrap();
    let body = Body::new()
        .with_sdp("v=0\r\n")
        .with(Part::clone(&usage.parts()[0]));
    let places = exposed(&body, &Profile::default()).unwrap();
    assert_eq!(
        Vec::from_iter(places.iter().map(ToString::to_string)),
        ["part 2, application/vnd.3gpp.mcptt-mbms-usage-info+xml, \
          /mcptt-mbms-usage-info/anyExt/mbms-explicitMuSiK-download/group"]
    );
}

#[test]
fn what_came_encrypted_is_not_exposed() {
    let peer = Peer::client();
    let alias = |value: &str| {
        info(&format!(
            "<anyExt><binding-fa-uri>{value}</binding-fa-uri></anyExt>"
        ))
    };
    for xml in [
        alias(&peer.element("sip:a@x")),
        peer.element(alias("sip:a@x")),
    ] {
        let body = receive(peer.signed(&[(INFO, xml)])).unwrap();
        assert_eq!(exposed(&body, &Profile::default()).unwrap(), []);
    }
}

/// The table is model-labelled, from the clauses.
#[test]
#[ignore = "needs ../shared"]
fn the_marks_are_those_of_the_text() {
    let page = testdata("../docs/protected-items.md");
    let mut compared = 0;
    for row in shared::read("sensitive.tsv").lines().skip(1) {
        let [media_type, path, _, text_says, _] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}");
        };
        let is_encrypted = [
            "can be encrypted",
            "when protection is required",
            "shall, when",
        ]
        .iter()
        .any(|start| text_says.starts_with(start));
        let is_exposed = text_says.contains("no form") && !text_says.contains("no item or form");
        if !is_encrypted && !is_exposed {
            continue;
        }
        let sections = page.split("\n## `").filter(|section| {
            let own = section.split('`').next().unwrap();
            media_type
                .split(", ")
                .any(|pattern| own.ends_with(pattern.rsplit('*').next().unwrap()))
        });
        let last_step = path.rsplit('/').next().unwrap();
        let names = last_step
            .split(['{', '}', ',', ' '])
            .filter(|name| !["", "..."].contains(name));
        for (section, name) in sections.flat_map(|it| names.clone().map(move |name| (it, name))) {
            let is_its_row = |line: &&str| {
                line.contains(&format!("/{name}` |")) || line.contains(&format!("`{name}` |"))
            };
            let marks: Vec<_> = section.lines().filter(is_its_row).collect();
            assert!(
                marks
                    .iter()
                    .any(|line| line.ends_with("| Exposed |") == is_exposed),
                "{row}: {marks:?}"
            );
            compared += 1;
        }
    }
    assert!(compared > 100, "only {compared} items were compared");
}

//! Whatever a client or a callee writes, the far end acts on what the first server saw.

use std::cell::RefCell;
use std::collections::BTreeSet;

use mcptt_codec::model::Document;
use mcptt_codec::procedure::*;
use mcptt_codec::sip::{Fields, Priorities, Warning};
use mcptt_codec::{Body, PeerKeys, Policy, Protection};
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::wire::*;

/// Every identity that the sender makes up has this in it.
const CLAIM: &str = "claimed.example";

const URIS: &str = "mcptt-request-uri mcptt-calling-user-id mcptt-called-party-id mcptt-calling-group-id \
    associated-group-id originated-by functional-alias-URI non-acknowledged-user called-functional-alias-URI \
    binding-fa-uri unbinding-fa-uri forwarded-by-mcptt-id forwarded-by-functional-alias forwarding-target-id \
    forwarding-target-orig-id preconfigured-group-id partner-mcptt-id primary-mcptt-id \
    location-of-functional-alias-URI connected-functional-alias-URI";
const FLAGS: &str = "required emergency-ind alert-ind imminentperil-ind broadcast-ind alert-ind-rcvd gw-mcptt-usage \
    affiliation-required notify-remote-user emergency-alert-area-ind group-geo-area-ind call-to-functional-alias-ind \
    emergency-ind-rcvd call-transfer-ind multiple-devices-ind call-forwarding-ind binding-ind transfer-announced-ind \
    forwarding-target-is-functional-alias remotely-initiated-call-request-ind end-to-end-security \
    adhoc-grp-emg-alert-grp-ind migration-auth-result adhoc-emergency-ind adhoc-alert-ind adhoc-emergency-ind-rcvd \
    adhoc-alert-ind-rcvd";
const LISTS: &str = "forwarding-immediate-list forwarding-other-list adhoc-alert-participant-list \
    adhoc-alert-participant-not-ack-list";
const OTHERS: &[(&str, &str)] = &[
    ("mcptt-access-token", "claimed.example"),
    (
        "session-type",
        "prearranged chat private first-to-answer ambient-listening adhoc future",
    ),
    ("mc-org", "claimed.example"),
    ("floor-state", "floor-taken"),
    ("MKFC-GKTPs", "<GKTP/>"),
    ("mcptt-client-id", "urn:uuid:0"),
    ("ambient-listening-type", "remote-init local-init"),
    ("release-reason", "administrator-action"),
    (
        "request-type",
        "private-call-call-back-request group-selection-change-request transfer-private-call-request \
        remotely-initiated-private-call-request forward-private-call-request fa-group-binding-req future",
    ),
    (
        "response-type",
        "private-call-call-back-response transfer-private-call-response future",
    ),
    ("req-type", "<mcpttString>future</mcpttString>"),
    ("resp-type", "<mcpttString>future</mcpttString>"),
    ("urgency-ind", "high"),
    ("time-of-request", "2026-12-21T08:00:00"),
    ("selected-group-change-outcome", "fail"),
    ("remotely-initiated-call-outcome", "fail"),
    ("transfer-call-outcome", "fail"),
    ("forwarding-call-outcome", "fail"),
    ("user-requested-priority", "7"),
    ("used-priority", "7"),
    ("forwarding-reason", "immediate"),
    (
        "PrivateCallKMSURI",
        "<PrivateCallKMSURI><uri-entry>sip:kms.example</uri-entry></PrivateCallKMSURI>",
    ),
    ("replaces-header-value", "1;to-tag=2"),
    ("forwarding-sequence-number", "1"),
    ("ric-app-level-priority", "mcpttp.3"),
    ("ric-commencement-mode", "force-auto-mode"),
    ("call-participants-criterias", "near"),
    (
        "selected-user-profile-index",
        "<user-profile-index>1</user-profile-index>",
    ),
    ("adhoc-additional-information", "smoke"),
];

/// What no clause lets a client say to another.
const OF_A_SERVER: &str = "mcptt-access-token required mc-org floor-state MKFC-GKTPs alert-ind-rcvd emergency-ind-rcvd \
    adhoc-alert-ind-rcvd adhoc-emergency-ind-rcvd affiliation-required emergency-alert-area-ind group-geo-area-ind \
    non-acknowledged-user multiple-devices-ind preconfigured-group-id used-priority migration-auth-result \
    Request Configuration mcvideoinfo mcptt-mbms-usage-info";

const FIELDS: &[&str] = &[
    "Answer-Mode: Auto",
    "Answer-Mode: Manual",
    "Priv-Answer-Mode: Auto",
    "Priv-Answer-Mode: Manual",
    "Priv-Answer-Mode: Manual, Auto",
    "Resource-Priority: mcpttp.15",
    "P-Asserted-Identity: <sip:ue@claimed.example>",
    "Referred-By: <sip:ue@claimed.example>",
    "Alert-Info: <file:///dev/null>",
    "Feature-Caps: *;+g.3gpp.mcptt.ambient-listening-call-release",
    "Contact: <sip:ue.example>;isfocus",
    "P-Answer-State: Unconfirmed",
    "Warning: 399 ue \"149 SIP INFO request pending\"",
    "Warning: 399 ue \"111 group call proceeded without all required group members\"",
    "Privacy: id",
];

type Item = (&'static str, String);

fn items() -> Vec<Item> {
    let mut items = Vec::new();
    for name in URIS.split_whitespace() {
        items.push((name, format!("sip:{name}@{CLAIM}")));
    }
    for name in FLAGS.split_whitespace() {
        items.extend([(name, "true".into()), (name, "false".into())]);
    }
    for name in LISTS.split_whitespace() {
        items.push((
            name,
            format!("<entry><uri-entry>sip:{name}@{CLAIM}</uri-entry></entry>"),
        ));
    }
    for &(name, values) in OTHERS {
        items.extend(values.split_whitespace().map(|value| (name, value.into())));
    }
    items
}

fn parts() -> Vec<Text> {
    let video = "<mcvideoinfo xmlns='urn:3gpp:ns:mcvideoInfo:1.0'><mcvideo-Params><alert-ind>true</alert-ind>\
        <mcvideo-calling-user-id>sip:video@claimed.example</mcvideo-calling-user-id></mcvideo-Params></mcvideoinfo>";
    let announcement = "<mcptt-mbms-usage-info xmlns='urn:3gpp:ns:mcpttMbmsUsage:1.0'><announcement><TMGI>00</TMGI>\
        </announcement><version>1</version></mcptt-mbms-usage-info>";
    let command = "<command-list xmlns='urn:3gpp:ns:affiliationCommand:1.0'><affiliate>\
        <group>sip:command@claimed.example</group></affiliate></command-list>";
    let of_another = "<Report ReportType='NonEmergency'><mcptt-reporting-uri>sip:far@claimed.example\
        </mcptt-reporting-uri><CurrentLocation/></Report>";
    vec![
        report("Emergency"),
        location(of_another),
        location(
            "<Request RequestId='1'/><Report ReportType='Emergency'><CurrentLocation/></Report>",
        ),
        location("<Configuration/>"),
        list(&["sip:listed@claimed.example"]),
        list(&[&uri_with(
            "sip:nested@claimed.example",
            "",
            &[info("<emergency-ind>true</emergency-ind>")],
        )]),
        part("application/vnd.3gpp.mcvideo-info+xml", video),
        part(
            "application/vnd.3gpp.mcptt-mbms-usage-info+xml",
            announcement,
        ),
        part(
            "application/vnd.3gpp.mcptt-affiliation-command+xml",
            command,
        ),
        part("application/mikey", "AQ=="),
        regroup(
            "<groups-for-regroup><group>sip:joined@claimed.example</group></groups-for-regroup>",
        ),
        regroup("<users-for-regroup><user>sip:joined@claimed.example</user></users-for-regroup>"),
        presence(
            "urn:uuid:a11ce",
            ALICE,
            "group='sip:wanted@claimed.example'",
        ),
        presence("sip:member@claimed.example", GROUP, "client='urn:uuid:0'"),
        filter("urn:uuid:a11ce"),
        filter("sip:member@claimed.example"),
    ]
}

fn regroup(members: &str) -> Text {
    let xml = format!(
        "<mcpttregroup xmlns='urn:3gpp:ns:preconfiguredRegroup:1.0'><mcpttregroup-Params>\
        <preconfig-group-id><preconfigured-group>{GROUP}</preconfigured-group></preconfig-group-id>\
        <mcptt-regroup-uri><mcptt-regroup-uri>sip:temporary@x</mcptt-regroup-uri></mcptt-regroup-uri>\
        {members}<regroup-action>create</regroup-action></mcpttregroup-Params></mcpttregroup>"
    );
    part(mcptt_codec::model::Regroup::MEDIA_TYPE, &xml)
}

fn presence(tuple: &str, entity: &str, attributes: &str) -> Text {
    let xml = format!(
        "<presence xmlns='urn:ietf:params:xml:ns:pidf' xmlns:m='urn:3gpp:ns:mcpttPresInfo:1.0' entity='{entity}'>\
        <tuple id='{tuple}'><status><m:affiliation {attributes}/></status></tuple><m:p-id>1</m:p-id></presence>"
    );
    part("application/pidf+xml", &xml)
}

fn filter(tuple: &str) -> Text {
    let xml = format!(
        "<filter-set xmlns='urn:ietf:params:xml:ns:simple-filter'><filter id='1'><what>\
        <include>//pidf:presence/pidf:tuple[@id=\"{tuple}\"]</include></what></filter></filter-set>"
    );
    part("application/simple-filter+xml", &xml)
}

/// A request as its clause has it: the method, its items, and whom it lists.
#[derive(Clone, Debug)]
struct Plain(&'static str, &'static str, &'static [&'static str]);

const PLAIN: &[Plain] = &[
    Plain("INVITE", "session-type=prearranged GROUP", &[]),
    Plain(
        "INVITE",
        "session-type=chat GROUP emergency-ind=true alert-ind=true",
        &[],
    ),
    Plain("INVITE", "session-type=private", &[BOB]),
    Plain(
        "INVITE",
        "session-type=private emergency-ind=true alert-ind=false",
        &[BOB],
    ),
    Plain("INVITE", "session-type=first-to-answer", &[BOB, CAROL]),
    Plain(
        "INVITE",
        "session-type=ambient-listening ambient-listening-type=remote-init",
        &[BOB],
    ),
    Plain("INVITE", "session-type=adhoc", &[BOB, CAROL]),
    Plain("REFER", "session-type=chat", &[GROUP]),
    Plain("REFER", "session-type=private", &[BOB]),
    Plain(
        "REFER",
        "session-type=adhoc adhoc-emergency-ind=true",
        &[BOB, CAROL],
    ),
    Plain("re-INVITE", "", &[]),
    Plain("re-INVITE", "GROUP emergency-ind=true alert-ind=false", &[]),
    Plain("re-INVITE", "GROUP imminentperil-ind=true", &[]),
    Plain("re-INVITE", "GROUP emergency-ind=false", &[]),
    Plain("re-INVITE", "GROUP imminentperil-ind=false", &[]),
    Plain("MESSAGE", "GROUP alert-ind=true", &[]),
    Plain("MESSAGE", "GROUP alert-ind=false", &[]),
    Plain("MESSAGE", "GROUP emergency-ind=false", &[]),
    Plain(
        "MESSAGE",
        "request-type=private-call-call-back-cancel-request",
        &[BOB],
    ),
    Plain(
        "MESSAGE",
        "GROUP request-type=remotely-initiated-group-call-request",
        &[BOB],
    ),
    Plain(
        "MESSAGE",
        "request-type=transfer-private-call-request mcptt-called-party-id=sip:third@x",
        &[BOB],
    ),
    Plain(
        "MESSAGE",
        "request-type=forward-private-call-request forwarding-target-orig-id=sip:third@x",
        &[BOB],
    ),
    Plain(
        "MESSAGE",
        "GROUP response-type=group-selection-change-response",
        &[BOB],
    ),
    Plain("MESSAGE", "GROUP", &[]),
    Plain("BYE", "", &[]),
];

/// What a sender adds to its message, or changes in it.
#[derive(Clone, Debug)]
struct Extras {
    items: Vec<Item>,
    parts: Vec<Text>,
    fields: Vec<&'static str>,
}

fn extras() -> impl Strategy<Value = Extras> {
    let items = prop::collection::vec(select(items()), 0..6);
    let fields = subsequence(FIELDS, 0..4);
    (items, subsequence(parts(), 0..3), fields).prop_map(|(items, parts, fields)| Extras {
        items,
        parts,
        fields,
    })
}

impl Extras {
    fn body(&self, plain: &str) -> Vec<Text> {
        let plain = plain.replace("GROUP", &format!("mcptt-request-uri={GROUP}"));
        let plain = plain
            .split_whitespace()
            .filter_map(|pair| pair.split_once('='));
        let own = self
            .items
            .iter()
            .map(|(name, value)| (*name, value.as_str()));
        let all = std::collections::BTreeMap::from_iter(plain.chain(own));
        let xml: String = all
            .iter()
            .map(|(name, value)| format!("<{name}>{value}</{name}>"))
            .collect();
        [vec![info(&xml)], self.parts.clone()].concat()
    }

    fn request(&self, Plain(method, items, listed): &Plain) -> (&'static str, String, Vec<Text>) {
        let mut parts = self.body(&format!("{items} mcptt-client-id={ALICES_CLIENT}"));
        let fields = self.fields.join("\n");
        if *method == "REFER" {
            let entries = Vec::from_iter(
                listed
                    .iter()
                    .map(|target| uri_with(target, &fields, &parts)),
            );
            let entries = Vec::from_iter(entries.iter().map(String::as_str));
            return (
                method,
                "Refer-To: <cid:1@x>\nAnswer-Mode: Auto".into(),
                vec![list(&entries)],
            );
        }
        parts.extend((!listed.is_empty()).then(|| list(listed)));
        (
            method.trim_start_matches("re-"),
            format!("{}\n{fields}", dialog(method)),
            parts,
        )
    }
}

fn dialog(method: &str) -> &'static str {
    if method == "re-INVITE" {
        "To: <sip:x>;tag=1"
    } else {
        ""
    }
}

/// What the next hop has of a message.
fn arrive<Start>(message: &Outgoing<Start>, dialog: &str) -> (Fields, Body, String) {
    let (mut headers, bytes) = message.encode(&Protection::none()).unwrap();
    headers.extend(fields(dialog).iter());
    headers.push("Contact", format!("<sip:x>{}", message.contact_parameters));
    let policy = Policy::default().allow_clear().allow_unsigned();
    let body = decode_body(&headers, &bytes, &PeerKeys::new(), &policy).unwrap();
    let lines = headers
        .iter()
        .map(|(name, value)| format!("{name}: {value}\n"));
    let text = lines.collect::<String>() + &String::from_utf8_lossy(&bytes);
    (headers, body.into_inner(), text)
}

fn pass(request: Request, role: Role, dialog: &str) -> Incoming {
    let (headers, body, _) = arrive(&request, dialog);
    let server = server("next").with_priorities(Priorities::default());
    server
        .receive(role, request.method(), &headers, body)
        .unwrap()
}

/// The made-up identities in a text.
fn claims(text: &str) -> BTreeSet<&str> {
    let words = text.split(|c: char| !c.is_alphanumeric() && !"-.@".contains(c));
    words.filter(|word| word.contains(CLAIM)).collect()
}

fn run<S: Strategy>(cases: u32, strategy: S, test: impl Fn(S::Value)) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(24_379),
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&strategy, |value| {
        test(value);
        Ok(())
    });
    outcome.unwrap();
}

/// The kind of call that the called client is to see, with its ambient listening and whether it is a broadcast.
fn call_of(procedure: &Procedure) -> Option<String> {
    Some(match procedure {
        Procedure::GroupCall {
            kind, broadcast, ..
        } => format!("Some({kind:?}) None {broadcast}"),
        Procedure::AdHocCall { broadcast, .. } => format!("Some(Adhoc) None {broadcast}"),
        Procedure::PrivateCall { .. } => "Some(Private) None false".into(),
        Procedure::FirstToAnswerCall { .. } => "Some(FirstToAnswer) None false".into(),
        Procedure::AmbientListening { kind, .. } => {
            format!("Some(AmbientListening) Some({kind:?}) false")
        }
        Procedure::Rejoin { .. } => "Some(Adhoc) None false".into(),
        Procedure::IncomingCall {
            session_type,
            ambient,
            broadcast,
            ..
        } => format!("{session_type:?} {ambient:?} {broadcast}"),
        _ => return None,
    })
}

/// Takes a request from the first server to the client of Bob; `None` if it ends at a server.
fn to_the_far_end(
    first: &Incoming,
    dialog: &str,
    has_a_constituent: bool,
) -> Option<(Incoming, String)> {
    let mut next = first.relay().into_request().ok()?;
    if !matches!(
        first.procedure(),
        Procedure::AffiliationCommand { .. } | Procedure::Other { .. }
    ) {
        let second = pass(next, Role::Controlling, dialog).alias_holder(CAROL);
        assert_eq!(
            second.procedure().to_string(),
            first.procedure().call().to_string()
        );
        if matches!(second.procedure(), Procedure::AliasBinding { .. }) {
            return None;
        }
        next = second.relay().to(BOB).into_request().unwrap();
        if has_a_constituent {
            next = pass(next, Role::NonControllingDown, dialog)
                .relay()
                .to(BOB)
                .into_request()
                .unwrap();
        }
    } else if matches!(first.procedure(), Procedure::Other { .. }) {
        let second = pass(next, Role::Controlling, dialog);
        assert!(
            matches!(second.procedure(), Procedure::Other { .. }),
            "{:?}",
            second.procedure()
        );
        assert!(second.relay().to(BOB).into_request().is_err());
        return None;
    }
    let last = pass(next, Role::Terminating, dialog)
        .relay()
        .into_request()
        .unwrap();
    let (headers, body, text) = arrive(&last, dialog);
    Some((bob().receive(last.method(), &headers, body).unwrap(), text))
}

#[test]
fn the_far_end_recognises_what_the_first_server_saw() {
    let reached = RefCell::new(BTreeSet::new());
    let strategy = (select(PLAIN), extras(), any::<bool>(), any::<bool>());
    run(
        2_000,
        strategy,
        |(plain, extras, may_force, has_a_constituent)| {
            let (method, headers, parts) = extras.request(&plain);
            let (headers, body) = message(&headers, &parts);
            let gravest = Priority::of(&body);
            let first = match server("pf").receive(Role::Originating, method, &headers, body) {
                Ok(first) if may_force => {
                    first.sent_by(ALICE).allow_location().allow_forced_answer()
                }
                Ok(first) => first.sent_by(ALICE),
                Err(error) => return assert_eq!(error.priority(), Some(gravest), "{error}"),
            };
            let seen = first.procedure().call();
            let is_told = first
                .objections()
                .any(|objection| objection.priority() == Some(gravest));
            assert!(seen.priority() == gravest || is_told, "{seen:?}");
            let Some((far, text)) = to_the_far_end(&first, dialog(plain.0), has_a_constituent)
            else {
                return;
            };

            let name = |it: &Procedure| call_of(it).unwrap_or_else(|| it.to_string());
            assert_eq!(name(far.procedure()), name(seen));
            assert_eq!(far.procedure().priority(), seen.priority());
            assert_eq!(Priority::of(far.body()), seen.priority());
            let is_ambient = matches!(seen, Procedure::AmbientListening { .. });
            let is_allowed = |mode: &Commencement| {
                *mode != Commencement::ForcedAutomatic || may_force || is_ambient
            };
            let in_its_place = |mode| {
                far.commencement()
                    .filter(|it| *it == Commencement::Manual && !is_allowed(&mode))
            };
            let due = first
                .commencement()
                .filter(is_allowed)
                .or(first.commencement().and_then(in_its_place));
            assert_eq!(far.commencement(), due);
            assert_eq!(
                far.sender().map(|user| user.as_str()),
                (method != "BYE").then_some(ALICE)
            );
            assert!(
                is_ambient || !(text.contains("Alert-Info") || text.contains("Feature-Caps")),
                "{text}"
            );
            assert!(
                seen.priority() == Priority::Normal
                    || method == "MESSAGE"
                    || text.contains("Resource-Priority")
            );
            assert!(
                seen.priority().is_emergency() || !text.contains("mcpttp.15"),
                "{text}"
            );

            // The history of a forwarded call is the caller's to write (11.1.1.2.1.1 step 14C).
            let is_forwarded = seen.details().is_some_and(|details| details.is_forwarded);
            let shown = format!("{seen:?}");
            let mut unseen = &claims(&text) - &claims(&shown);
            unseen.retain(|claim| !(is_forwarded && claim.contains("-list@")));
            assert!(unseen.is_empty(), "{unseen:?} in {text}");
            assert!(
                !text.contains("sip:functional-alias-URI@") && !text.contains("sip:far@"),
                "{text}"
            );
            for item in OF_A_SERVER.split_whitespace() {
                assert!(
                    ![" ", ">", "/"]
                        .iter()
                        .any(|end| text.contains(&format!("<{item}{end}"))),
                    "{item} in {text}"
                );
            }
            reached.borrow_mut().insert(seen.to_string());
        },
    );
    assert!(reached.borrow().len() >= 35, "{reached:#?}");
}

#[test]
fn another_server_recognises_the_publication_or_subscription_that_the_first_saw() {
    let reached = RefCell::new(BTreeSet::new());
    let kinds = [
        ("PUBLISH", "presence"),
        ("SUBSCRIBE", "presence"),
        ("SUBSCRIBE", "conference"),
    ];
    run(
        600,
        (select(kinds.to_vec()), extras()),
        |((method, event), mut extras)| {
            if method == "PUBLISH" {
                extras
                    .parts
                    .push(presence(ALICES_CLIENT, ALICE, "group='sip:yard@x'"));
            }
            let headers = format!(
                "Event: {event}\nExpires: 4294967295\n{}",
                extras.fields.join("\n")
            );
            let parts = extras.body(&format!("mcptt-request-uri={ALICE}"));
            let first =
                at("pf", Role::Originating, method, &headers, &parts).map(|it| it.sent_by(CAROL));
            let Ok((first, Ok(next))) = first.map(|it| (it.clone(), it.relay().into_request()))
            else {
                return;
            };
            let (headers, body, text) = arrive(&next, "");
            let role = if event == "conference" {
                Role::Controlling
            } else {
                Role::Terminating
            };
            let far = server("far").receive(role, method, &headers, body).unwrap();
            assert_eq!(far.procedure(), first.procedure());
            assert_eq!(far.sender().unwrap(), CAROL);
            let mut shown = format!("{:?} {:?}", first.procedure(), first.target());
            if matches!(first.procedure(), Procedure::Other { .. }) {
                shown += " sip:listed@claimed.example";
            }
            assert!(claims(&text).is_subset(&claims(&shown)), "{text}");
            reached.borrow_mut().insert(first.procedure().to_string());
        },
    );
    assert!(reached.borrow().len() >= 3, "{reached:#?}");
}

#[test]
fn a_callee_gives_the_caller_no_verdict_and_no_identity_but_its_own() {
    let calls = select(Vec::from_iter(
        PLAIN
            .iter()
            .filter(|plain| plain.0.ends_with("INVITE"))
            .cloned(),
    ));
    let strategy = (calls, extras(), select(&[180, 183, 200, 300, 403, 480][..]));
    run(500, strategy, |(plain, extras, status)| {
        let nothing = Extras {
            items: vec![],
            parts: vec![],
            fields: vec![],
        };
        let (method, headers, parts) = nothing.request(&plain);
        let first = at("pf", Role::Originating, method, &headers, &parts)
            .unwrap()
            .sent_by(ALICE);
        let second = pass(
            first.relay().into_request().unwrap(),
            Role::Controlling,
            dialog(plain.0),
        );
        let third = pass(
            second.relay().to(BOB).into_request().unwrap(),
            Role::Terminating,
            dialog(plain.0),
        );

        let (mut headers, mut body) = message(&extras.fields.join("\n"), &extras.body(""));
        let mut text = String::new();
        for relay in [third.relay(), second.relay().to(BOB), first.relay()] {
            (headers, body, text) = arrive(&relay.response(status, &headers, &body), "");
            let answer = Answer::of(&headers, &body);
            assert_eq!(answer.indicators(), Indicators::default());
            assert!(
                !answer.has(Warning::INFO_PENDING)
                    && !answer.has(Warning::WITHOUT_REQUIRED_MEMBERS)
            );
            assert!(
                answer.called_user.is_none_or(|user| user == BOB) && answer.answer_state.is_none()
            );
            assert!(claims(&text).is_empty(), "{text}");
        }
        for item in OF_A_SERVER.split_whitespace() {
            assert!(!text.contains(&format!("<{item}")), "{item} in {text}");
        }
    });
}

#[test]
fn these_tests_know_every_item_of_the_schema() {
    let schema = std::fs::read_to_string("schema/mcptt-info.xsd").unwrap();
    let schema = roxmltree::Document::parse(&schema).unwrap();
    let params = schema
        .descendants()
        .find(|node| node.attribute("name") == Some("Params"))
        .unwrap();
    let elements = params
        .descendants()
        .filter(|node| node.tag_name().name() == "element");
    let declared = elements
        .filter_map(|node| node.attribute("name"))
        .filter(|name| *name != "anyExt");
    let known = BTreeSet::from_iter(items().into_iter().map(|(name, _)| name));
    assert_eq!(BTreeSet::from_iter(declared), known);
}

//! The rule against a plain model of it, on seeded histories of certificates.

use std::collections::BTreeSet;
use std::sync::LazyLock;
use std::time::{Duration, UNIX_EPOCH};

use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::{Config, RngSeed, TestRunner};

use super::{Claim, Trust};
use crate::ErrorKind::{Conflict, UnknownKey};
use crate::mikey::history::{Standing, standings};
use crate::mikey::time::Seconds;
use crate::mikey::{Keychain, KmsResponse, LabKms};
use crate::model::DateTime;
use crate::model::kms::KmsDomainList;

const ME: &str = "sip:me@north.home.example";
const HOME: &str = "kms.home";
const PARTNERS: [&str; 2] = ["kms.a", "kms.b"];
const DOMAINS: [&str; 5] = [
    "example",
    "home.example",
    "north.home.example",
    "a.example",
    "b.example",
];
const HOSTS: [&str; 8] = [
    "home.example",
    "x.north.home.example",
    "north.home.example",
    "a.example",
    "x.b.example",
    "xa.example",
    "other.test",
    "%61.example",
];
/// Certificates start or end at this Unix time.
const TURN: u64 = 1_800_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Period {
    Always,
    Before,
    After,
}

#[derive(Clone, Debug)]
struct Event {
    kms: &'static str,
    /// Which of two sets of master secrets it has.
    keys: u8,
    name: Option<&'static str>,
    domains: Vec<&'static str>,
    period: Period,
    is_revoked: bool,
    is_unusable: bool,
}

#[derive(Debug, PartialEq)]
enum Due {
    Home,
    Partners(BTreeSet<&'static str>),
    Nobody,
    Unclaimed,
}

/// Plays the history through, and returns the certificates that are trusted and those that are withdrawn.
fn play(history: &[Event]) -> (Vec<&Event>, Vec<&Event>) {
    let mut held = Vec::<&Event>::new();
    let mut dead = BTreeSet::new();
    for (at, event) in history.iter().enumerate() {
        let is_namesake =
            |it: &Event| it.kms == event.kms && it.name.is_some() && it.name == event.name;
        if event.is_revoked {
            dead.insert((event.kms, event.keys));
            dead.extend(
                history[..at]
                    .iter()
                    .filter(|it| is_namesake(it))
                    .map(|it| (it.kms, it.keys)),
            );
        } else {
            held.retain(|it| !is_namesake(it) && (it.kms, it.keys) != (event.kms, event.keys));
            held.push(event);
        }
    }
    let is_dead = |it: &&Event| dead.contains(&(it.kms, it.keys));
    let (trusted, unusable): (Vec<_>, Vec<_>) = held
        .into_iter()
        .filter(|it| !is_dead(it))
        .partition(|it| !it.is_unusable);
    let withdrawn = history.iter().filter(is_dead).chain(unusable).collect();
    (trusted, withdrawn)
}

/// Asks of the host, and then of each parent in turn, who lists it.
fn due(history: &[Event], host: &str, when: Period) -> Due {
    let (mut trusted, mut withdrawn) = play(history);
    let is_valid = |it: &&Event| [Period::Always, when].contains(&it.period);
    trusted.retain(is_valid);
    withdrawn.retain(|it| is_valid(it) && trusted.iter().all(|other| other.kms != it.kms));
    let listing = |events: &[&Event], name: &str| {
        BTreeSet::from_iter(
            events
                .iter()
                .filter(|it| it.domains.contains(&name))
                .map(|it| it.kms),
        )
    };
    let home_lists_nothing = trusted
        .iter()
        .all(|it| it.kms != HOME || it.domains.is_empty());
    let mut has_passed_own_host = false;
    for name in std::iter::successors(Some(host), |name| Some(name.split_once('.')?.1)) {
        has_passed_own_host |= name == "north.home.example";
        let listers = listing(&trusted, name);
        match (listers.is_empty(), listing(&withdrawn, name).is_empty()) {
            (true, true) => {}
            _ if has_passed_own_host || listers.contains(HOME) => return Due::Home,
            (true, false) => return Due::Nobody,
            _ if home_lists_nothing && ["home.example", "example"].contains(&name) => break,
            (false, _) => return Due::Partners(listers),
        }
    }
    Due::Unclaimed
}

fn response_of(event: &Event, at: usize) -> KmsResponse {
    static OF_EACH_SECRET: LazyLock<[KmsResponse; 2]> = LazyLock::new(|| {
        [2, 3].map(|secret| {
            LabKms::from_secrets(HOME, &[secret], &[secret])
                .unwrap()
                .certificate(UNIX_EPOCH)
                .unwrap()
        })
    });
    let mut response = OF_EACH_SECRET[usize::from(event.keys)].clone();
    response.time = DateTime::from_unix_seconds(at as u64).unwrap();
    let init = response.message.as_mut().unwrap().init.as_mut().unwrap();
    let certificate = init.certificate.as_mut().unwrap();
    let at =
        |period, time| (event.period == period).then(|| DateTime::from_unix_seconds(time).unwrap());
    certificate.kms_uri = event.kms.into();
    certificate.cert_uri = event.name.map(Into::into);
    certificate.domain_list =
        (!event.domains.is_empty()).then(|| KmsDomainList::new(event.domains.clone()));
    certificate.valid_to = at(Period::Before, TURN - 1);
    certificate.valid_from = at(Period::After, TURN);
    certificate.revoked = Some(event.is_revoked);
    certificate.parameter_set = Some(if event.is_unusable { 2 } else { 1 });
    response
}

fn histories() -> impl Strategy<Value = Vec<Event>> {
    let event = (
        (
            select(&PARTNERS[..]),
            0..2_u8,
            select(&[None, Some("one"), Some("two")][..]),
        ),
        subsequence(&DOMAINS[..], 0..3),
        select(
            &[
                Period::Always,
                Period::Always,
                Period::Before,
                Period::After,
            ][..],
        ),
        (prop::bool::weighted(0.2), prop::bool::weighted(0.1)),
    );
    let event = event.prop_map(
        |((kms, keys, name), domains, period, (is_revoked, is_unusable))| Event {
            kms,
            keys,
            name,
            domains,
            period,
            is_revoked,
            is_unusable,
        },
    );
    prop::collection::vec(event, 2..7).prop_map(|mut history| {
        (history[0].kms, history[0].keys) = (HOME, 0);
        (history[0].is_revoked, history[0].is_unusable) = (false, false);
        history
    })
}

fn check(trust: &Trust, history: &[Event], when: Period, time: Seconds) {
    for host in HOSTS {
        let user = format!("sip:user@{host}");
        let due = if host.contains('%') {
            Due::Home
        } else {
            due(history, host, when)
        };
        let route = match &due {
            Due::Home | Due::Unclaimed => Ok(None),
            Due::Partners(all) if all.len() == 1 => Ok(all.first().copied()),
            Due::Partners(_) => Err(Conflict),
            Due::Nobody => Err(UnknownKey),
        };
        assert_eq!(
            trust.kms_of(&user, time).map_err(|it| it.kind()),
            route,
            "{host} {when:?}"
        );
        for kms in [HOME, PARTNERS[0], PARTNERS[1]] {
            let may_vouch = match &due {
                _ if kms == HOME => true,
                Due::Partners(all) => all.contains(kms),
                Due::Unclaimed => kms == PARTNERS[0],
                Due::Home | Due::Nobody => false,
            };
            assert_eq!(
                trust.may_vouch(kms, &user, time),
                may_vouch,
                "{kms} for {host} {when:?}"
            );
        }
    }
}

/// Runs `load` on each history's responses, and checks its trust on either side of the turn.
fn compare(cases: u32, load: impl Fn(&[KmsResponse], &[Event]) -> Trust) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(33_180),
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&histories(), |history| {
        let responses = history
            .iter()
            .enumerate()
            .map(|(at, event)| response_of(event, at));
        let mut trust = load(&Vec::from_iter(responses), &history);
        trust.allow_unlisted(PARTNERS[0]);
        for (when, time) in [(Period::Before, TURN - 1), (Period::After, TURN)] {
            check(
                &trust,
                &history,
                when,
                (UNIX_EPOCH + Duration::from_secs(time)).into(),
            );
        }
        Ok(())
    });
    outcome.unwrap();
}

/// It leaves out the arithmetic of loading, which is slow.
#[test]
fn who_speaks_for_an_identity_is_as_the_model_has_it() {
    compare(2_000, |responses, history| {
        let timed = responses.iter().flat_map(|it| {
            it.certificates()
                .map(|one| (Seconds::of_document(&it.time), one))
        });
        let mut claims = Vec::new();
        for ((model, standing), event) in standings(&Vec::from_iter(timed)).into_iter().zip(history)
        {
            let is_withdrawn = standing == Standing::Revoked || event.is_unusable;
            claims.extend((standing != Standing::Replaced).then(|| Claim::of(model, is_withdrawn)));
        }
        Trust::new(ME, [HOME.to_owned()].into(), claims)
    });
}

#[test]
fn a_keychain_has_the_trust_and_the_certificates_of_the_model() {
    let own = LabKms::from_secrets(HOME, &[2], &[2])
        .unwrap()
        .issue(ME, UNIX_EPOCH)
        .unwrap();
    compare(16, |responses, history| {
        // Only the responses' times give their order.
        let keychain = Keychain::new(ME, responses.iter().rev().chain([&own])).unwrap();
        let held = keychain.certificates.iter().map(|it| it.kms_uri());
        assert!(held.eq(play(history).0.iter().map(|it| it.kms)));
        keychain.trust
    });
}

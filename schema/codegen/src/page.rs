//! Writes `docs/protected-items.md`.

use crate::model::{Kind, Model, Protect, Root};
use crate::rules::{Reached, reach};

const INTRODUCTION: &str = "\
<!-- Generated from schema/ by `cargo run -p mcptt-codegen`. Do not edit. -->
# What each body protects

Every XML body is signed. This page lists what is also encrypted.

- **Required:** encrypted on sending, and refused in clear unless the policy allows it.
- **Either way:** encrypted on sending, and accepted in clear, because implementations differ.
- **Exposed:** an identity, indicator or criterion that clause 4.8 of TS 24.379 calls sensitive, or that gives
  one away, but that the standard gives no way to encrypt. It is sent in clear, and `exposed` lists it.
  `Profile::also_encrypt` encrypts it for a peer that decrypts generically, as this crate does.

An item that starts with `@` is an attribute, and becomes an encrypted URI. For any other, the element's content
becomes an `EncryptedData`. Items are matched by local name, so one in a wrong place, namespace or letter case is
encrypted too. So is one that stands in another of these documents, unless its name is a plain word such as `user`.

Anything that arrives encrypted is decrypted, listed or not, and is encrypted again when it is forwarded. A resource
list is accepted per URI, per `list` or whole; it is sent per URI, or whole with `Profile::whole_lists`. Display
names, notes and unknown extensions (a PIDF-LO position, for one) are not encrypted unless you add them. In XML with
no model, nothing is encrypted unless you add it. MCData's binary bodies are neither signed nor encrypted.
";

pub fn protected_items(model: &Model) -> String {
    let mut page = INTRODUCTION.to_owned();
    for root in model.modules.iter().flat_map(|module| &module.documents) {
        page += &format!("\n## `{}`\n\n", root.media_type);
        let mut rows = rows(model, root);
        rows.sort_by_key(|(protect, _)| *protect);
        page += if rows.is_empty() {
            "Nothing.\n"
        } else {
            "| Item | Protection |\n|---|---|\n"
        };
        page.extend(rows.into_iter().map(|(_, row)| row));
        let clear: Vec<_> = reach(model, root)
            .iter()
            .filter(|at| at.field.clear)
            .map(|at| format!("`{}`", at.field.xml))
            .collect();
        if !clear.is_empty() {
            page += &format!(
                "\nNothing that belongs in {} is encrypted.\n",
                clear.join(" or ")
            );
        }
    }
    page
}

fn rows(model: &Model, root: &Root) -> Vec<(Protect, String)> {
    let mut rows = Vec::new();
    for reached in reach(model, root) {
        let Some(protect) = reached.protect() else {
            continue;
        };
        let level = match protect {
            Protect::Required => "Required",
            Protect::Encrypt => "Either way",
            Protect::Exposed => "Exposed",
        };
        let since = reached
            .field
            .wrapper
            .as_ref()
            .and_then(|wrapper| wrapper.since?.strip_prefix("Release::"));
        let remark = since.map_or(String::new(), |release| {
            format!("; exposed before {}", release.replace('_', "."))
        });
        let row = (
            protect,
            format!("| `{}` | {level}{remark} |\n", path(&reached)),
        );
        if !rows.contains(&row) {
            rows.push(row);
        }
    }
    rows
}

/// The path below the root, or the root's own name.
fn path(Reached { ancestors, field }: &Reached<'_>) -> String {
    let steps = ancestors.iter().chain([field]).skip(usize::from(
        ancestors.len() > usize::from(field.kind == Kind::Attribute),
    ));
    let step = |field: &&crate::model::Field| match (&field.kind, &field.wrapper) {
        (Kind::Attribute, _) => format!("@{}", field.xml),
        (Kind::InAnyExt, _) => format!("anyExt/{}", field.xml),
        (_, Some(wrapper)) if wrapper.child_is_protected => {
            format!("{}/{}", field.xml, wrapper.child)
        }
        _ => field.xml.clone(),
    };
    steps
        .map(step)
        .filter(|step| !step.is_empty())
        .collect::<Vec<_>>()
        .join("/")
}
